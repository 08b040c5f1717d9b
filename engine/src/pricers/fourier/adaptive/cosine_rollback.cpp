#include "pricers/fourier/adaptive/cosine_rollback.hpp"

#include <algorithm>
#include <numbers>

#include "math/peak_mass.hpp"

// Backward induction by the COS method (Fang and Oosterlee 2009) for one bounded claim. It
// converges exponentially once a step's characteristic function has decayed by the last frequency,
// and slowly under pure jumps, where it may never do so.

namespace variate::fourier {
namespace {

/// The power of the price that is e^(py) times the numeraire.
Complex power_of(const BoundedClaim& claim, Complex p) { return claim.share_numeraire ? 1 - p : p; }

/// The discounted characteristic function of a step, kept for as long as the steps are alike.
class StepTransform {
 public:
  StepTransform(const BoundedClaim& claim, const LogReturn& yearly, const CosineSeries& series,
                int terms)
      : values_(terms) {
    for (int term = 0; term < terms; ++term) {
      powers_.push_back(power_of(claim, {0, series.frequency(term)}));
      exponents_.push_back(yearly.exponent(powers_.back()));
    }
  }

  std::span<const Complex> over(const Underlying& underlying, double from, double to) {
    const std::array step{to - from, underlying.carry(from, to), underlying.rate().total(from, to)};
    const auto is_close = [to](double a, double b) { return std::abs(a - b) <= 1e-15 * to; };
    if (std::equal(step.begin(), step.end(), step_.begin(), is_close)) return values_;
    step_ = step;
    const auto [length, carry, interest] = step;
    for (std::size_t term = 0; term < values_.size(); ++term) {
      // An exponential filter. Without it, Gibbs's oscillations would spread over the whole range.
      const double share = static_cast<double>(term) / values_.size();
      const double filter = 36 * std::pow(share, 16);
      values_[term] = exp(length * exponents_[term] + carry * powers_[term] - interest - filter);
    }
    return values_;
  }

  /// The last step's, times the factors that give S·delta, S²·gamma and theta.
  [[nodiscard]] std::array<std::vector<Complex>, 3> slopes(const Underlying& underlying) const {
    const double rate = underlying.rate().rate_at(0);
    const double carry = rate - underlying.yield().rate_at(0);
    std::array<std::vector<Complex>, 3> slopes{values_, values_, values_};
    for (std::size_t term = 0; term < values_.size(); ++term) {
      const Complex power = powers_[term];
      slopes[0][term] *= power;
      slopes[1][term] *= power * (power - 1);
      slopes[2][term] *= rate - carry * power - exponents_[term];
    }
    return slopes;
  }

 private:
  std::vector<Complex> powers_;
  std::vector<Complex> exponents_;
  std::vector<Complex> values_;
  std::array<double, 3> step_{-1};
};

/// Where the payoff falls to 0.
double strike_of(const BoundedClaim& claim) {
  if (claim.payoff.constant == 0) return -HUGE_VAL;
  return std::log(claim.payoff.constant) - std::log(-claim.payoff.exponential);
}

double shortest_step(const BoundedClaim& claim) {
  double shortest = claim.dates.front();
  for (std::size_t date = 1; date < claim.dates.size(); ++date) {
    shortest = std::min(shortest, claim.dates[date] - claim.dates[date - 1]);
  }
  return shortest;
}

/// The ends of the interval in which the claim is alive, where it has them.
std::vector<double> barriers_of(const BoundedClaim& claim) {
  std::vector<double> barriers{claim.alive.from, claim.alive.to};
  std::erase_if(barriers, [](double y) { return std::isinf(y); });
  return barriers;
}

std::vector<Interval> knocked_out(const BoundedClaim& claim) {
  std::vector<Interval> intervals{{-HUGE_VAL, claim.alive.from}, {claim.alive.to, HUGE_VAL}};
  std::erase_if(intervals, [](Interval interval) { return interval.from == interval.to; });
  return intervals;
}

void pay_at_maturity(const BoundedClaim& claim, CosineSeries& series) {
  Interval paying{-HUGE_VAL, strike_of(claim)};
  if (claim.observes_maturity) {
    paying = {claim.alive.from, std::min(paying.to, claim.alive.to)};
    for (const Interval& interval : knocked_out(claim)) series.add({claim.rebate}, interval);
  }
  series.add(claim.payoff, paying);
}

}  // namespace

CosineRollback::CosineRollback(const Problem& problem)
    : underlying_(problem.market, problem.maturity()), yearly_(problem.dynamics, 1) {}

// Doob's inequality for the martingale e^(py − exponent), at the best of a ladder of powers.
Interval CosineRollback::truncation_range(const BoundedClaim& claim, double tolerance) const {
  const double maturity = underlying_.maturity();
  const double unit = claim.share_numeraire ? 1 : 0;
  Interval carry{0, 0};
  double log_discount = 0;
  for (const double date : claim.dates) {
    const double growth = underlying_.carry(0, date);
    carry = {std::min(carry.from, growth), std::max(carry.to, growth)};
    log_discount = std::max(log_discount, unit * growth - underlying_.rate().total(date));
  }
  const double largest = std::max(claim.payoff.constant, claim.rebate);
  const double log_odds = std::max(std::log(2 * largest / tolerance) + log_discount, 5.0);
  const auto distance = [&](double direction, double limit) {
    const double room = std::abs(limit - unit);
    double least = HUGE_VAL;
    double power = std::min(0.01, 0.5 * room);
    for (int rung = 0; rung < 48 && power < 0.98 * room; ++rung) {
      const double exponent = maturity * yearly_.exponent(unit + direction * power).re;
      least = std::fmin(least, (log_odds + std::max(exponent, 0.0)) / power);
      power = std::min(1.5 * power, 0.5 * (power + room));
    }
    return least;
  };
  const MomentLimits limits = yearly_.moment_limits();
  const double low = carry.from - distance(-1, limits.lower);
  const double high = carry.to + distance(1, limits.upper);
  return claim.share_numeraire ? Interval{-high, -low} : Interval{low, high};
}

CosineRollback::Outcome CosineRollback::roll_back(const BoundedClaim& claim, Interval range,
                                                  int terms, bool with_greeks) const {
  CosineSeries series(range, terms);
  StepTransform step(claim, yearly_, series, terms);
  pay_at_maturity(claim, series);
  std::vector<Interval> stopped = knocked_out(claim);
  const std::vector<double> barriers = barriers_of(claim);
  double jump = 0;
  const auto note_jump = [&](double alive) {
    jump = std::max(jump, std::abs(alive - claim.rebate));
  };
  for (const double y : barriers) note_jump(std::max(claim.payoff(y), 0.0));
  for (std::size_t date = claim.dates.size() - 1; date > 0; --date) {
    series.step_back(step.over(underlying_, claim.dates[date - 1], claim.dates[date]));
    if (claim.can_exercise) stopped = series.exercise_region(claim.payoff, strike_of(claim));
    for (const double y : barriers) note_jump(series.sampled_continuation(y));
    series.keep_continuation(stopped);
    for (const Interval& interval : stopped) {
      series.add(claim.can_exercise ? claim.payoff : AffinePayment{claim.rebate}, interval);
    }
  }
  series.step_back(step.over(underlying_, 0, claim.dates.front()));
  Outcome outcome{series.continuation(0), jump};
  if (with_greeks) {
    const auto at_spot = [&](const std::vector<Complex>& transform) {
      series.step_back(transform);
      return series.continuation(0);
    };
    const auto slopes = step.slopes(underlying_);
    const double spot = underlying_.spot();
    outcome.greeks = {at_spot(slopes[0]) / spot, at_spot(slopes[1]) / (spot * spot),
                      at_spot(slopes[2])};
  }
  return outcome;
}

double CosineRollback::peak_error(const BoundedClaim& claim, Interval range, int terms,
                                  double jump) const {
  const double fundamental = std::numbers::pi / (range.to - range.from);
  const double decay =
      yearly_.envelope({claim.share_numeraire ? 1.0 : 0.0, terms * fundamental / 3});
  std::vector<Complex> exponents;
  const auto discounted_mass = [&](double y, double date) {
    if (y <= range.from || y >= range.to || date * decay < -40) return 0.0;
    for (auto term = std::ssize(exponents); term < 3 * terms / 4; ++term) {
      exponents.push_back(
          yearly_.exponent(power_of(claim, {0, fundamental * static_cast<double>(term)})));
    }
    const double carry = underlying_.carry(0, date);
    const double interest = underlying_.rate().total(date);
    return peak_mass(terms, [&](int term) {
      const Complex p{0, term * fundamental};
      return exp(date * exponents[term] + carry * power_of(claim, p) - interest - y * p);
    });
  };
  // The series smears a peak over about a node, which at the payoff's kink costs a seventh of that.
  const double node = (range.to - range.from) / terms;
  double error =
      claim.payoff.constant * node / 4 * discounted_mass(strike_of(claim), claim.dates.back());
  for (const double y : barriers_of(claim)) {
    for (const double date : claim.dates) error += jump * discounted_mass(y, date);
  }
  return error;
}

double CosineRollback::unseen_lattice(const BoundedClaim& claim, Interval range, int terms) const {
  const NormalJumpDistribution jumps = yearly_.normal_jumps();
  if (jumps.count == 0 || jumps.mean == 0) return 0;
  const Complex peak{claim.share_numeraire ? 1.0 : 0.0,
                     2 * std::numbers::pi / std::abs(jumps.mean)};
  // `peak_error` reads the frequencies from 3/8 of the last one, so they then hold a peak.
  if (3 * peak.im <= terms * std::numbers::pi / (range.to - range.from)) return 0;
  const double ripple = claim.dates.back() * jumps.count * std::exp(jumps.exponent_of_one(peak).re);
  // At a barrier the error is at most the mass of one of the lattice's points.
  const double deviation = std::sqrt(claim.dates.front() * yearly_.cumulants()[1]);
  const double point_mass = std::min(std::abs(jumps.mean) / deviation, 1.0);
  return point_mass * std::min(ripple, 1.0) *
         std::exp(shortest_step(claim) * yearly_.envelope(peak));
}

double CosineRollback::unresolved_share(const BoundedClaim& claim, Interval range,
                                        int terms) const {
  const double frequency = terms * std::numbers::pi / (range.to - range.from);
  return std::exp(shortest_step(claim) *
                  yearly_.envelope({claim.share_numeraire ? 1.0 : 0.0, frequency}));
}

}  // namespace variate::fourier
