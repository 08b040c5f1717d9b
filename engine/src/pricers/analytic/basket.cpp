#include "pricers/analytic/basket.hpp"

#include <array>

#include "market/underlying.hpp"
#include "math/quadrature.hpp"
#include "math/roots.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/rounding.hpp"
#include "products/payoff.hpp"

namespace variate {
namespace {

/// Black's formula for a lognormal amount of either sign.
double signed_black(double sign, double forward, double strike, double deviation) {
  return forward >= 0 ? black(sign, forward, strike, deviation)
                      : black(-sign, -forward, -strike, deviation);
}

/// An amount whose mean, given the shock z, is forward·exp(loading·z − loading²/2).
struct LognormalAmount {
  double forward;
  double loading;

  /// That mean times the density of z, which cannot overflow. The payoff is homogeneous in the
  /// amounts and the strike, so the density can be taken inside it.
  [[nodiscard]] double operator()(double z) const { return forward * normal_density(z - loading); }
};

/// An option on the sum or the larger of two option.
struct TwoAssetIntegrand {
  double sign;
  bool is_sum;
  LognormalAmount first;
  LognormalAmount second;
  LognormalAmount strike;
  /// Of the second amount, given the shock.
  double deviation;

  [[nodiscard]] double operator()(double z) const {
    const double known = first(z);
    const double level = strike(z);
    const auto option = [&, mean = second(z)](double at) {
      return signed_black(sign, mean, at, deviation);
    };
    if (is_sum) return option(level - known);
    if (sign > 0) return std::max(known - level, 0.0) + option(std::max(known, level));
    return known < level ? option(level) - option(known) : 0;
  }

  /// Each changes sign where the integrand has a kink, or would with no deviation left.
  [[nodiscard]] std::array<double, 3> gaps(double z) const {
    const double known = first(z) - strike(z);
    if (is_sum) return {known, known + second(z), 0};
    return {known, second(z) - strike(z), second(z) - first(z)};
  }
};

/// Points that cover each amount's mass, with at most one root of each gap between neighbours.
std::vector<double> coarse_breaks(const TwoAssetIntegrand& option) {
  std::vector<double> breaks;
  for (const LognormalAmount& amount : {option.first, option.second, option.strike}) {
    const double centre = 3 * std::round(amount.loading / 3);
    for (int step = -4; step <= 4; ++step) breaks.push_back(centre + 3 * step);
  }
  const double a = option.first.loading;
  const double b = option.second.loading;
  const double turning_point =
      std::log(-(option.second.forward * b) / (option.first.forward * a)) / (a - b) + 0.5 * (a + b);
  if (std::abs(turning_point) < 12 + std::abs(a) + std::abs(b)) breaks.push_back(turning_point);
  std::sort(breaks.begin(), breaks.end());
  breaks.erase(std::unique(breaks.begin(), breaks.end()), breaks.end());
  return breaks;
}

/// Adds each kink, and panels that shrink towards it until they resolve its rounded corner.
std::vector<double> breaks_of(const TwoAssetIntegrand& option) {
  const std::vector<double> coarse = coarse_breaks(option);
  const double speed = std::abs(option.first.loading) + std::abs(option.second.loading);
  const double corner = std::max(0.1 * std::min(option.deviation, 1.0) / speed, 1e-8);
  std::vector<double> breaks = coarse;
  for (std::size_t end = 1; end < coarse.size(); ++end) {
    const std::array<double, 3> left = option.gaps(coarse[end - 1]);
    const std::array<double, 3> right = option.gaps(coarse[end]);
    for (std::size_t gap = 0; gap < left.size(); ++gap) {
      if ((left[gap] < 0) == (right[gap] < 0)) continue;
      const double kink = find_root([&](double z) { return option.gaps(z)[gap]; },
                                    {coarse[end - 1], left[gap]}, {coarse[end], right[gap]}, 1e-14);
      breaks.push_back(kink);
      for (double width = 1; option.deviation > 0 && width > corner; width /= 8) {
        breaks.insert(breaks.end(), {kink - width, kink + width});
      }
    }
  }
  std::sort(breaks.begin(), breaks.end());
  return breaks;
}

}  // namespace

Estimate small_basket_value(const Problem& problem) {
  const auto& basket = *problem.product.basket;
  const auto& assets = *problem.dynamics.correlated_assets;
  const std::vector<double>& weights = basket.weights;
  const double maturity = problem.maturity();
  // The smaller of two amounts is minus the larger of their negatives.
  const double turn = basket.kind == Combine::min ? -1 : 1;
  const auto amount_of = [&](std::size_t asset) {
    const Underlying underlying(market_of_asset(problem.market, asset), maturity);
    return LognormalAmount{turn * weights[asset] * underlying.forward(maturity),
                           assets.volatilities[asset] * std::sqrt(maturity)};
  };
  const double sign = turn * problem.product.payoff.sign();
  const double strike = turn * problem.product.payoff.strike();
  const double interest = TermStructure::of_rates(problem.market.rate).total(maturity);
  const LognormalAmount first = amount_of(0);
  double size = std::abs(first.forward) + std::abs(strike);
  Estimate payoff{signed_black(sign, first.forward, strike, first.loading), 0};
  if (weights.size() == 2) {
    const LognormalAmount second = amount_of(1);
    const double correlation = assets.correlation[0][1];
    const TwoAssetIntegrand option{
        sign,        basket.kind == Combine::sum,
        first,       {second.forward, correlation * second.loading},
        {strike, 0}, second.loading * std::sqrt((1 - correlation) * (1 + correlation))};
    size += std::abs(second.forward);
    const double tolerance = 4 * formula_rounding * size;
    payoff = integrate(option, breaks_of(option), 0.1 * tolerance) + Estimate{0, tolerance};
  }
  return std::exp(-interest) *
         Estimate{std::max(payoff.value, 0.0), payoff.error + rounded(size, interest).error};
}

}  // namespace variate
