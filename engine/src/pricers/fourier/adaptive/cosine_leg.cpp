#include "pricers/fourier/adaptive/cosine_leg.hpp"

#include <algorithm>
#include <numbers>

namespace variate::fourier {
namespace {

/// The power of the price that stands for e^(py), with the unit of account.
Complex power_of(const CosineLeg& leg, Complex p) { return leg.in_shares ? 1 - p : p; }

/// The discounted characteristic function of a step, kept for as long as the steps are alike.
class StepTransform {
 public:
  StepTransform(const CosineLeg& leg, const LogReturn& yearly, const CosineSeries& series,
                int terms)
      : values_(terms) {
    for (int term = 0; term < terms; ++term) {
      powers_.push_back(power_of(leg, {0, series.frequency(term)}));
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
      // Where the function has not died away, a sharp end to the series would ring everywhere.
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
double strike_of(const CosineLeg& leg) {
  if (leg.payoff.constant == 0) return -HUGE_VAL;
  return std::log(leg.payoff.constant) - std::log(-leg.payoff.exponential);
}

void pay_at_maturity(const CosineLeg& leg, CosineSeries& series) {
  Stretch paying{-HUGE_VAL, strike_of(leg)};
  if (const auto& out = leg.knocked_out) {
    paying = std::isinf(out->from) ? Stretch{out->to, paying.to}
                                   : Stretch{paying.from, std::min(paying.to, out->from)};
    series.add({leg.rebate}, *out);
  }
  series.add(leg.payoff, paying);
}

}  // namespace

CosineRollback::CosineRollback(const Problem& problem)
    : underlying_(problem.market, problem.maturity()), yearly_(problem.dynamics, 1) {}

// Doob's inequality for the martingale e^(py − exponent), at the best of a ladder of powers.
Stretch CosineRollback::window(const CosineLeg& leg, double tolerance) const {
  const double maturity = underlying_.maturity();
  const double unit = leg.in_shares ? 1 : 0;
  Stretch carry{0, 0};
  double log_discount = 0;
  for (const double date : leg.dates) {
    const double growth = underlying_.carry(0, date);
    carry = {std::min(carry.from, growth), std::max(carry.to, growth)};
    log_discount = std::max(log_discount, unit * growth - underlying_.rate().total(date));
  }
  const double largest = std::max(leg.payoff.constant, leg.rebate);
  const double rarity = std::max(std::log(2 * largest / tolerance) + log_discount, 5.0);
  const auto reach = [&](double direction, double limit) {
    const double room = std::abs(limit - unit);
    double least = HUGE_VAL;
    double power = std::min(0.01, 0.5 * room);
    for (int rung = 0; rung < 48 && power < 0.98 * room; ++rung) {
      const double exponent = maturity * yearly_.exponent(unit + direction * power).re;
      least = std::fmin(least, (rarity + std::max(exponent, 0.0)) / power);
      power = std::min(1.5 * power, 0.5 * (power + room));
    }
    return least;
  };
  const MomentLimits limits = yearly_.moment_limits();
  const double low = carry.from - reach(-1, limits.lower);
  const double high = carry.to + reach(1, limits.upper);
  return leg.in_shares ? Stretch{-high, -low} : Stretch{low, high};
}

double CosineRollback::value(const CosineLeg& leg, Stretch window, int terms) const {
  CosineSeries series(window, terms);
  StepTransform step(leg, yearly_, series, terms);
  pay_at_maturity(leg, series);
  std::vector<Stretch> stopped;
  if (leg.knocked_out) stopped = {*leg.knocked_out};
  for (std::size_t date = leg.dates.size() - 1; date > 0; --date) {
    series.step_back(step.over(underlying_, leg.dates[date - 1], leg.dates[date]));
    if (leg.can_exercise) stopped = series.where_better(leg.payoff, strike_of(leg));
    series.keep_continuation(stopped);
    for (const Stretch& stretch : stopped) {
      series.add(leg.can_exercise ? leg.payoff : AffinePayment{leg.rebate}, stretch);
    }
  }
  series.step_back(step.over(underlying_, 0, leg.dates.front()));
  return series.continuation(0);
}

double CosineRollback::unresolved_share(const CosineLeg& leg, Stretch window, int terms) const {
  double shortest = leg.dates.front();
  for (std::size_t date = 1; date < leg.dates.size(); ++date) {
    shortest = std::min(shortest, leg.dates[date] - leg.dates[date - 1]);
  }
  const double frequency = terms * std::numbers::pi / (window.to - window.from);
  return std::exp(shortest * yearly_.envelope({leg.in_shares ? 1.0 : 0.0, frequency}));
}

}  // namespace variate::fourier
