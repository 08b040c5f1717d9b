#include "pricers/analytic/european.hpp"

#include "math/quadrature.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/rounding.hpp"

namespace variate {

EuropeanValue::EuropeanValue(const Payoff& payoff, const Underlying& underlying,
                             const TermStructure& variance, double time)
    : payoff_(payoff) {
  const double maturity = underlying.maturity();
  const PriceMap at_maturity = underlying.price_map(maturity, Side::after);
  discount_ = underlying.discount(time, maturity);
  growth_ = at_maturity.scale * std::exp(underlying.carry(time, maturity));
  shift_ = at_maturity.shift;
  deviation_ = std::sqrt(std::max(variance.total(time, maturity), 0.0));
  rounding_ = rounded(1, std::abs(underlying.rate().total(time, maturity)) +
                             std::abs(underlying.yield().total(time, maturity)))
                  .error;
}

Estimate EuropeanValue::estimate(double state) const {
  const double forward = growth_ * state;
  const double strike = payoff_.strike() - shift_;
  const double sign = payoff_.sign();
  // The larger term of Black's formula, and what rounding the strike can add.
  const double size = discount_ * (std::max(sign * forward, 0.0) + std::max(-sign * strike, 0.0) +
                                   std::abs(shift_));
  switch (payoff_.shape()) {
    case Payoff::Shape::vanilla:
      return {discount_ * black(sign, forward, strike, deviation_), rounding_ * size};
    case Payoff::Shape::formula: return integrate_formula(forward);
    default: break;
  }
  // A digital magnifies the rounding of the forward by its steepness.
  const double steepness =
      is_degenerate(forward, strike, deviation_)
          ? 1
          : 1 + normal_density(black_d1(forward, strike, deviation_)) / deviation_;
  const double chance = black_cash_digital(sign, forward, strike, deviation_);
  if (payoff_.shape() == Payoff::Shape::cash_digital) {
    return {discount_ * payoff_.cash() * chance,
            rounding_ * steepness * discount_ * payoff_.cash()};
  }
  return {discount_ * (black_asset_digital(sign, forward, strike, deviation_) + shift_ * chance),
          rounding_ * steepness * size};
}

Estimate EuropeanValue::integrate_formula(double forward) const {
  if (deviation_ == 0 || forward == 0) return {discount_ * payoff_(forward + shift_), 0};
  const auto price_at = [&](double z) {
    return forward * std::exp(deviation_ * (z - 0.5 * deviation_)) + shift_;
  };
  const auto integrand = [&](double z) { return payoff_(price_at(z)) * normal_density(z); };
  // A power S^p moves the peak to z = p·deviation, so each end runs on until its tail is spent.
  constexpr int farthest = 36;
  double largest = 0;
  const auto find_end = [&](int direction) {
    int z = 0;
    for (; z < farthest; ++z) {
      const double size = std::abs(integrand(direction * z));
      largest = std::max(largest, size);
      if (z >= 9 + deviation_ && size <= 1e-17 * largest) break;
    }
    return static_cast<double>(direction * z);
  };
  const double high = find_end(1);
  const double low = find_end(-1);
  std::vector<double> breaks{high};
  for (int panel = 0; low + 2 * panel < high; ++panel) breaks.push_back(low + 2 * panel);
  const double top = price_at(high);
  for (const double price : payoff_.breaks(std::max(price_at(low), 1e-200 * forward), top)) {
    breaks.push_back(std::log((price - shift_) / forward) / deviation_ + 0.5 * deviation_);
  }
  std::sort(breaks.begin(), breaks.end());
  const Estimate integral = integrate(integrand, breaks, 1e-14 * largest);
  const double tails = std::abs(integrand(low)) + std::abs(integrand(high));
  return {discount_ * integral.value, discount_ * (integral.error + tails)};
}

Estimate black_scholes_value(const Problem& problem) {
  const Underlying underlying = problem.underlying();
  const auto variance = problem.dynamics.variance();
  const Payoff& payoff = problem.product.payoff;
  return EuropeanValue(payoff, underlying, variance, 0).estimate(underlying.initial_state());
}

TerminalDistribution terminal_distribution(const Underlying& underlying,
                                           const TermStructure& variance) {
  const double maturity = underlying.maturity();
  const PriceMap map = underlying.price_map(maturity, Side::after);
  return {map.scale * std::exp(underlying.carry(0, maturity)) * underlying.initial_state(),
          std::sqrt(variance.total(maturity)), map.shift};
}

}  // namespace variate
