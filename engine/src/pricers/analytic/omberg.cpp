#include "pricers/analytic/omberg.hpp"

#include <algorithm>
#include <array>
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

double quick_value(const FlatPut& put, double critical_price) {
  const double top = put.final_boundary();
  const double depth = std::max(std::log(top / critical_price), 0.0);
  // The depths of the boundary's two ends, as shares of the critical price's.
  std::array<double, 2> shares{1.1, 0.55};
  const auto value_at = [&](std::array<double, 2> ends) {
    return value_of_rule(
        put, {top * std::exp(-ends[0] * depth), (ends[0] - ends[1]) * depth / put.maturity});
  };
  double best = value_at(shares);
  for (const int end : {0, 1}) {
    const double step = end == 0 ? 0.1 : 0.25;
    const std::array<double, 2> centre = shares;
    const double middle = best;
    const auto try_move = [&](double steps) {
      std::array<double, 2> moved = centre;
      moved[end] = std::max(moved[end] + steps * step, 0.0);
      const double value = value_at(moved);
      if (value > best) shares = moved;
      best = std::max(best, value);
      return value;
    };
    const double below = try_move(-1);
    const double above = try_move(1);
    const double bend = 2 * middle - below - above;
    if (bend > 0) try_move(std::clamp(0.5 * (above - below) / bend, -3.0, 3.0));
  }
  return std::max({best, put.european_value(), put.strike - put.spot});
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

double quick_omberg_value(const Problem& problem, double critical_price) {
  return quick_value(flat_put_of(problem), mirrored(problem, {critical_price, 0}).start);
}

}  // namespace variate
