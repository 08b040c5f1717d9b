#include "pricers/fourier/adaptive/cosine_rollback.hpp"

#include <algorithm>
#include <numbers>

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

void pay_at_maturity(const BoundedClaim& claim, CosineSeries& series) {
  Interval paying{-HUGE_VAL, strike_of(claim)};
  if (const auto& out = claim.knocked_out) {
    paying = std::isinf(out->from) ? Interval{out->to, paying.to}
                                   : Interval{paying.from, std::min(paying.to, out->from)};
    series.add({claim.rebate}, *out);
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

double CosineRollback::value(const BoundedClaim& claim, Interval range, int terms) const {
  CosineSeries series(range, terms);
  StepTransform step(claim, yearly_, series, terms);
  pay_at_maturity(claim, series);
  std::vector<Interval> stopped;
  if (claim.knocked_out) stopped = {*claim.knocked_out};
  for (std::size_t date = claim.dates.size() - 1; date > 0; --date) {
    series.step_back(step.over(underlying_, claim.dates[date - 1], claim.dates[date]));
    if (claim.can_exercise) stopped = series.exercise_region(claim.payoff, strike_of(claim));
    series.keep_continuation(stopped);
    for (const Interval& interval : stopped) {
      series.add(claim.can_exercise ? claim.payoff : AffinePayment{claim.rebate}, interval);
    }
  }
  series.step_back(step.over(underlying_, 0, claim.dates.front()));
  return series.continuation(0);
}

double CosineRollback::unresolved_share(const BoundedClaim& claim, Interval range,
                                        int terms) const {
  double shortest = claim.dates.front();
  for (std::size_t date = 1; date < claim.dates.size(); ++date) {
    shortest = std::min(shortest, claim.dates[date] - claim.dates[date - 1]);
  }
  const double frequency = terms * std::numbers::pi / (range.to - range.from);
  return std::exp(shortest * yearly_.envelope({claim.share_numeraire ? 1.0 : 0.0, frequency}));
}

}  // namespace variate::fourier
