// The instantaneous benefit of exercise, r·g − (r − q)·S·g′ − ½σ²S²·g″ for an exercise value g. For
// a put it is r·K − q·S, which is why the boundary ends at the lesser of K and K·r/q. A formula is
// differentiated numerically, so a sign change narrower than the search's spacing can be missed.
// Jumps take off what they would gain beyond the tangent to g.

#include "pricers/finite_difference/boundary/exercise_benefit.hpp"

#include <algorithm>
#include <array>

#include "math/polynomial.hpp"

namespace variate::finite_difference {
namespace {

/// From three points that lie between the same two breaks as the price.
Derivatives differentiate_exercise_value(const GridProblem& problem, double price) {
  const std::vector<double>& breaks = problem.breaks;
  const auto next = std::upper_bound(breaks.begin(), breaks.end(), price);
  const double low = next == breaks.begin() ? 0 : *(next - 1);
  const double high = next == breaks.end() ? 2 * price : *next;
  const double step = std::min(1e-3 * price, 0.2 * (high - low));
  const double centre = std::clamp(price, low + 2 * step, high - 2 * step);
  const std::array points{centre - step, centre, centre + step};
  std::array<double, 3> values{};
  for (std::size_t j = 0; j < points.size(); ++j) values[j] = problem.exercise_value(points[j]);
  Derivatives fit = polynomial_through(points.data(), values.data(), 3, price);
  const double rounding = 1e-14 * (std::abs(fit.value) + std::abs(fit.slope) * price);
  if (std::abs(fit.curvature) * step * step < rounding) fit.curvature = 0;
  return fit;
}

double gain_from_jumps(const GridProblem& problem, PriceMap map, double price,
                       const Derivatives& fit) {
  const double random_part = price - map.shift;
  if (!problem.model_jumps || random_part <= 0) return 0;
  const auto beyond_tangent = [&](double jump) {
    const double move = random_part * std::expm1(jump);
    if (problem.is_vanilla()) return std::max(-fit.value - fit.slope * move, 0.0);
    return problem.exercise_value(price + move) - fit.value - fit.slope * move;
  };
  std::vector<double> kinks;
  for (const double level : problem.breaks) {
    if (level > map.shift) kinks.push_back(std::log((level - map.shift) / random_part));
  }
  const double size = std::abs(fit.value) + price * std::abs(fit.slope);
  return problem.model_jumps->integral(beyond_tangent, kinks, 1e-8 * size);
}

/// Equally spaced in the logarithm, with one more on each side of every break.
std::vector<double> prices_to_try(const GridProblem& problem, PriceRange range) {
  constexpr int intervals = 1000;
  std::vector<double> prices;
  for (int index = 0; index <= intervals; ++index) {
    prices.push_back(range.low * std::pow(range.high / range.low, 1.0 * index / intervals));
  }
  for (const double price : problem.breaks) {
    for (const double side : {price * (1 - 1e-10), price * (1 + 1e-10)}) {
      if (side > range.low && side < range.high) prices.push_back(side);
    }
  }
  std::sort(prices.begin(), prices.end());
  return prices;
}

}  // namespace

Region where_waiting_costs(const GridProblem& problem, const Segment& segment, double time,
                           PriceRange range) {
  const PriceMap map = segment.map_at(time);
  const auto benefit_at = [&](double price) {
    const Derivatives fit = differentiate_exercise_value(problem, price);
    const double random_part = std::max(price - map.shift, 0.0);
    const bool is_local = problem.local_volatility && random_part > 0;
    const double variance =
        segment.variance * (is_local ? problem.relative_variance(random_part) : 1);
    double benefit = segment.rate * fit.value - segment.carry * price * fit.slope -
                     0.5 * variance * random_part * random_part * fit.curvature;
    if (benefit > 0 || !problem.is_vanilla()) benefit -= gain_from_jumps(problem, map, price, fit);
    const double size = std::abs(fit.value) + price * std::abs(fit.slope);
    const double rounding = 1e-11 * (std::abs(segment.rate) + std::abs(segment.carry)) * size;
    // Where nothing at all is earned or lost, there is no reason to exercise.
    return benefit == 0 && fit.slope == 0 ? -2 : benefit / rounding;
  };
  Region region =
      snap_to(problem.breaks, regions_of_gain(benefit_at, prices_to_try(problem, range)).positive);
  for (const Corner& corner : problem.corners) include_price(region, corner.price);
  return region;
}

}  // namespace variate::finite_difference
