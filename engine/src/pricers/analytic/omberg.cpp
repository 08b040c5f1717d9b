#include "pricers/analytic/omberg.hpp"

#include <algorithm>
#include <limits>

#include "math/extremum.hpp"
#include "pricers/analytic/flat_market.hpp"
#include "pricers/analytic/passage.hpp"

namespace variate {
namespace {

double value_of_rule(const FlatPut& put, const ExponentialBoundary& boundary) {
  if (!(boundary.start > 0)) return put.european_value();
  if (put.spot <= boundary.start) return put.strike - put.spot;
  // The motion is the fall of the log price, measured from the moving boundary.
  const double rise = boundary.growth * put.maturity;
  const double deviation = put.deviation();
  const Passage cash{rise - put.carry() + 0.5 * deviation * deviation, deviation,
                     std::log(put.spot / boundary.start)};
  const double strike = rise + std::log(put.spot / put.strike);
  const auto paid = [&](const Passage& measure, double rate) {
    return measure.touch_value(rate * put.maturity).value +
           std::exp(-rate * put.maturity) * measure.survives_between(strike, cash.level).value;
  };
  return put.strike * paid(cash, put.rate) - put.spot * paid(cash.tilted(-1), put.yield);
}

ExponentialBoundary best_rule(const FlatPut& put) {
  const ExponentialBoundary never{0, 0};
  if (put.is_always_held() || put.strike == 0) return never;
  const double top = put.final_boundary();
  // Each end is sought by its depth in logarithms, down to well past the true boundary's.
  double depth = std::min(put.deviation() * (8 + put.deviation()), 100.0);
  if (put.rate > 0) {
    const double variance = put.volatility * put.volatility;
    const double power = decaying_power(put.rate - put.yield - 0.5 * variance, variance, put.rate);
    const double perpetual = put.strike / (1 - 1 / power);
    depth = std::clamp(2 * std::log(top / perpetual), 0.0, depth);
  }
  const auto rule = [&](double first_depth, double last_depth) {
    const double start = std::min(top, put.spot) * std::exp(-first_depth);
    return ExponentialBoundary{start, (std::log(top / start) - last_depth) / put.maturity};
  };
  // All boundaries that are deep enough are worth the European. A slight tilt keeps rounding from
  // steering the search along that plateau.
  const auto search = [&](const auto& value) {
    constexpr int iterations = 26;
    const double tilt = 1e-13 * put.strike * std::max(put.discount(), 1.0) / (depth + 1e-300);
    return find_peak([&](double x) { return value(x) - tilt * x; }, 0, depth, iterations);
  };
  const auto best_end = [&](double first) {
    return search([&](double last) { return value_of_rule(put, rule(first, last)); });
  };
  const Sample first = search([&](double x) { return best_end(x).value; });
  const double european = put.european_value();
  if (put.spot <= top && put.strike - put.spot >= std::max(first.value, european)) return {top, 0};
  return first.value > european ? rule(first.x, best_end(first.x).x) : never;
}

/// Takes a call's boundary to that of the put of equal value, and back.
ExponentialBoundary mirrored(const Problem& problem, const ExponentialBoundary& boundary) {
  const Payoff& payoff = problem.product.payoff;
  if (!payoff.is_call()) return boundary;
  return {problem.market.spot * payoff.strike() / boundary.start, -boundary.growth};
}

}  // namespace

double omberg_value(const Problem& problem, const ExponentialBoundary& boundary) {
  const FlatPut put = flat_put_of(problem);
  // A call with no strike has no mirror image. It is the asset, taken now or at maturity.
  if (put.spot == 0) return boundary.start <= put.strike ? put.strike : put.european_value();
  return value_of_rule(put, mirrored(problem, boundary));
}

ExponentialBoundary best_omberg_boundary(const Problem& problem) {
  const FlatPut put = flat_put_of(problem);
  if (put.spot == 0) return {put.rate > 0 ? 0 : std::numeric_limits<double>::infinity(), 0};
  return mirrored(problem, best_rule(put));
}

}  // namespace variate
