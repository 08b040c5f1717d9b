#include "pricers/quadrature/lookback.hpp"

#include <algorithm>
#include <limits>

#include "pricers/analytic/black.hpp"
#include "pricers/quadrature/expectation.hpp"
#include "pricers/quadrature/fitter.hpp"
#include "problem/periods.hpp"
#include "products/payoff.hpp"

// The highest of a random walk's partial sums is W₁, where Wᵢ = max(0, Rᵢ + Wᵢ₊₁) and the last W is
// 0 (Lindley 1952). So one variable is enough. `side` is +1 for the highest price and −1 for the
// lowest, whose returns are negated: the extreme is spot·e^(side·W₁).

namespace variate::quadrature {
namespace {

double drift_of(const Period& period, double side) {
  return side * (period.growth - 0.5 * period.clock);
}

/// Where each W can be.
std::vector<StateRange> walk_ranges(const std::vector<Period>& periods, double side,
                                    double cutoff) {
  constexpr double least_deviation = 1e-12;
  std::vector<StateRange> ranges(periods.size());
  double variance = 0;
  double free_drift = 0;
  double reflected_drift = 0;
  for (std::size_t index = periods.size(); index-- > 0;) {
    const Period& period = periods[index];
    variance += period.clock;
    free_drift += drift_of(period, side);
    reflected_drift = std::max(reflected_drift + drift_of(period, side), 0.0);
    const double deviation = std::max(std::sqrt(variance), least_deviation);
    ranges[index] = {.low = std::max(free_drift - cutoff * deviation, 0.0),
                     .high = reflected_drift + cutoff * deviation,
                     .lowest_mean = free_drift,
                     .highest_mean = reflected_drift,
                     .deviation = deviation,
                     .smoothness = std::max(std::sqrt(period.clock), least_deviation)};
  }
  return ranges;
}

/// At least the expected extreme over the spot: the sum of the forwards.
double extreme_bound(const std::vector<Period>& periods) {
  double growth = 0;
  double total = 1;
  for (const Period& period : periods) total += std::exp(growth += period.growth);
  return total;
}

/// E[max(side·(extreme − level), 0)], in units of the spot. As a function of W it is linear·e^W and
/// a constant, which roll back exactly, plus a bounded remainder.
Estimate expected_excess(const std::vector<Period>& periods, double side, double level,
                         double tolerance) {
  const double size = side > 0 ? level + extreme_bound(periods) : 1;
  const double tails = 6 * static_cast<double>(periods.size());
  const double cutoff = cutoff_for(tails * size, tolerance);
  const std::vector<StateRange> ranges = walk_ranges(periods, side, cutoff);
  Fitter fitter(0.5 * tolerance, periods.size());
  std::vector<Kink> kinks;
  if (level > 0) kinks.push_back({side * std::log(level)});
  double linear = side > 0 ? 1 : 0;
  Function remainder = [&](double w) { return -std::min(std::exp(side * w), level); };
  for (std::size_t index = 0; index < periods.size(); ++index) {
    const Period period = periods[index];
    const StateRange& range = ranges[index];
    Interpolant interpolant;
    fitter.append(interpolant, remainder, range.low, range.high, range, kinks);
    const double drift = drift_of(period, side);
    const double deviation = std::sqrt(period.clock);
    // An interpolant is constant below its range, which is the reflection. The linear part's is a
    // put.
    remainder = [=, expectation = GaussianExpectation(std::move(interpolant), period.clock,
                                                      cutoff)](double w) {
      const bool reflects = linear > 0 && w + drift < cutoff * deviation;
      if (!reflects) return expectation(w + drift);
      const double forward = std::exp(std::min(w + period.growth, 600.0));
      return expectation(w + drift) + linear * black(-1, forward, 1, deviation);
    };
    linear *= std::exp(period.growth);
    std::erase_if(kinks, [](const Kink& kink) { return kink.position < 0; });
    kinks.push_back({0});
    for (Kink& kink : kinks) kink.position -= drift;
    smooth_kinks(kinks, period.clock);
  }
  const double exact = side > 0 ? linear : level;
  const double rounding = tails * std::numeric_limits<double>::epsilon() * exact;
  return {exact + remainder(0), fitter.error() + tails * size * normal_cdf(-cutoff) + rounding};
}

}  // namespace

Estimate lookback_value(const Problem& problem, double tolerance) {
  const Product& product = problem.product;
  const Underlying underlying(problem.market, product.maturity);
  const double spot = underlying.spot();
  const double unit = spot * underlying.discount(0, product.maturity);
  const double sign = product.payoff.sign();
  const double side = product.extreme == RunningExtreme::highest ? 1 : -1;
  const std::vector<Period> periods = periods_of(problem, underlying);
  if (!product.floating_strike) {
    return unit * expected_excess(periods, side, product.payoff.strike() / spot, tolerance / unit);
  }
  // A floating strike pays the distance from the extreme to the spot, and from there to the end.
  const double growth = underlying.forward(product.maturity) / spot;
  const Estimate forward_gain{sign * (growth - 1),
                              8 * std::numeric_limits<double>::epsilon() * growth};
  return unit * (expected_excess(periods, side, 1, tolerance / unit) + forward_gain);
}

}  // namespace variate::quadrature
