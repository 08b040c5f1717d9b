#include "automatic/dated_quadrature/lookback.hpp"

#include <algorithm>
#include <limits>

#include "analytic/black.hpp"
#include "automatic/dated_quadrature/fitter.hpp"
#include "automatic/dated_quadrature/smoother.hpp"
#include "contracts/payoff.hpp"
#include "contracts/periods.hpp"

// The highest of a random walk's partial sums is W₁, where Wᵢ = max(0, Rᵢ + Wᵢ₊₁) and the last W is
// 0 (Lindley 1952). So one variable is enough. `side` is +1 for the highest price and −1 for the
// lowest, whose returns are negated: the extreme is spot·e^(side·W₁).

namespace variate::automatic::dated {
namespace {

double drift_of(const Period& period, double side) {
  return side * (period.growth - 0.5 * period.clock);
}

/// Where each W can be.
std::vector<Spread> walk_spreads(const std::vector<Period>& periods, double side, double reach) {
  constexpr double least_deviation = 1e-12;
  std::vector<Spread> spreads(periods.size());
  double variance = 0;
  double free_drift = 0;
  double reflected_drift = 0;
  for (std::size_t index = periods.size(); index-- > 0;) {
    const Period& period = periods[index];
    variance += period.clock;
    free_drift += drift_of(period, side);
    reflected_drift = std::max(reflected_drift + drift_of(period, side), 0.0);
    const double deviation = std::max(std::sqrt(variance), least_deviation);
    spreads[index] = {.low = std::max(free_drift - reach * deviation, 0.0),
                      .high = reflected_drift + reach * deviation,
                      .lowest_mean = free_drift,
                      .highest_mean = reflected_drift,
                      .deviation = deviation,
                      .smoothness = std::max(std::sqrt(period.clock), least_deviation)};
  }
  return spreads;
}

/// At least the expected extreme over the spot: the sum of the forwards.
double extreme_bound(const std::vector<Period>& periods) {
  double growth = 0;
  double total = 1;
  for (const Period& period : periods) total += std::exp(growth += period.growth);
  return total;
}

/// The expectation of the extreme among the prices and `level`, all over the spot. As a function of
/// W it is linear·e^W, which rolls back exactly, plus a bounded remainder.
Estimate expected_extreme(const std::vector<Period>& periods, double side, double level,
                          double tolerance) {
  const double size = side > 0 ? level + extreme_bound(periods) : 1;
  const double tails = 6 * static_cast<double>(periods.size());
  const double reach = reach_for(tails * size, tolerance);
  const std::vector<Spread> spreads = walk_spreads(periods, side, reach);
  Fitter fitter(0.5 * tolerance, periods.size());
  std::vector<Feature> features;
  if (level > 0) features.push_back({side * std::log(level)});
  double linear = side > 0 ? 1 : 0;
  Function remainder = [&](double w) {
    return side > 0 ? std::max(level - std::exp(w), 0.0) : std::min(std::exp(-w), level);
  };
  for (std::size_t index = 0; index < periods.size(); ++index) {
    const Period period = periods[index];
    const Spread& spread = spreads[index];
    Profile profile;
    fitter.append(profile, remainder, spread.low, spread.high, spread, features);
    const double drift = drift_of(period, side);
    const double deviation = std::sqrt(period.clock);
    // A profile is level below its range, which is the reflection. The linear part's is a put.
    remainder = [=, smoother = Smoother(std::move(profile), period.clock, reach)](double w) {
      const bool reflects = linear > 0 && w + drift < reach * deviation;
      return smoother(w + drift) +
             (reflects ? linear * black(-1, std::exp(w + period.growth), 1, deviation) : 0);
    };
    linear *= std::exp(period.growth);
    std::erase_if(features, [](const Feature& feature) { return feature.position < 0; });
    features.push_back({0});
    for (Feature& feature : features) feature.position -= drift;
    blur(features, period.clock);
  }
  const double rounding = tails * std::numeric_limits<double>::epsilon() * linear;
  return {linear + remainder(0), fitter.error() + tails * size * normal_cdf(-reach) + rounding};
}

}  // namespace

Estimate lookback_value(const Problem& problem, double tolerance) {
  const auto& lookback = std::get<Lookback>(problem.contract);
  const Underlying underlying(problem.market, lookback.maturity);
  const double spot = underlying.spot();
  const double unit = spot * underlying.discount(0, lookback.maturity);
  // A fixed strike is set against the extreme that favours it, and the last price the other way.
  const double side = lookback.strike ? sign_of(lookback.right) : -sign_of(lookback.right);
  const double level = lookback.strike.value_or(spot) / spot;
  const double paid = lookback.strike ? level : underlying.forward(lookback.maturity) / spot;
  const Estimate extreme =
      expected_extreme(periods_of(problem, underlying), side, level, tolerance / unit);
  const double rounding = 8 * std::numeric_limits<double>::epsilon() * (extreme.value + paid);
  return {unit * std::max(side * (extreme.value - paid), 0.0), unit * (extreme.error + rounding)};
}

}  // namespace variate::automatic::dated
