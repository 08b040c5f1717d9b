// The instantaneous benefit of exercise, r·g − (r − q)·S·g′ − ½σ²S²·g″ for an exercise value g. For
// a put it is r·K − q·S, which is why the boundary ends at the lesser of K and K·r/q. A formula is
// differentiated numerically, so a sign change narrower than the search's spacing can be missed.

#include "pricers/finite_difference/boundary/exercise_benefit.hpp"

#include <algorithm>
#include <array>

#include "math/polynomial.hpp"

namespace variate::finite_difference {
namespace {

/// From three points that lie between the same two breaks as the price.
Derivatives differentiate_exercise_value(const Terms& terms, double price) {
  const std::vector<double>& breaks = terms.breaks;
  const auto next = std::upper_bound(breaks.begin(), breaks.end(), price);
  const double low = next == breaks.begin() ? 0 : *(next - 1);
  const double high = next == breaks.end() ? 2 * price : *next;
  const double step = std::min(1e-3 * price, 0.2 * (high - low));
  const double centre = std::clamp(price, low + 2 * step, high - 2 * step);
  const std::array points{centre - step, centre, centre + step};
  std::array<double, 3> values{};
  for (std::size_t j = 0; j < points.size(); ++j) values[j] = terms.exercise_value(points[j]);
  Derivatives fit = polynomial_through(points.data(), values.data(), 3, price);
  const double rounding = 1e-14 * (std::abs(fit.value) + std::abs(fit.slope) * price);
  if (std::abs(fit.curvature) * step * step < rounding) fit.curvature = 0;
  return fit;
}

/// Equally spaced in the logarithm, with one more on each side of every break.
std::vector<double> prices_to_try(const Terms& terms, PriceRange range) {
  constexpr int intervals = 1000;
  std::vector<double> prices;
  for (int index = 0; index <= intervals; ++index) {
    prices.push_back(range.low * std::pow(range.high / range.low, 1.0 * index / intervals));
  }
  for (const double price : terms.breaks) {
    for (const double side : {price * (1 - 1e-10), price * (1 + 1e-10)}) {
      if (side > range.low && side < range.high) prices.push_back(side);
    }
  }
  std::sort(prices.begin(), prices.end());
  return prices;
}

}  // namespace

double snap_to_break(const Terms& terms, double price) {
  for (const double level : terms.breaks) {
    if (std::abs(price - level) <= 1e-9 * level) return level;
  }
  return price;
}

Region where_waiting_costs(const Terms& terms, const Span& span, double time, PriceRange range) {
  const PriceMap map = span.map_at(time);
  const auto has_benefit = [&](double price) {
    const Derivatives fit = differentiate_exercise_value(terms, price);
    const double random_part = std::max(price - map.shift, 0.0);
    const double benefit = span.rate * fit.value - span.carry * price * fit.slope -
                           0.5 * span.variance * random_part * random_part * fit.curvature;
    const double size = std::abs(fit.value) + price * std::abs(fit.slope);
    return benefit > 1e-11 * (std::abs(span.rate) + std::abs(span.carry)) * size;
  };
  Region region;
  for (const PriceRange& found : region_where(has_benefit, prices_to_try(terms, range))) {
    region.push_back({snap_to_break(terms, found.low), snap_to_break(terms, found.high)});
  }
  for (const Terms::Corner& corner : terms.corners) include_price(region, corner.price);
  return region;
}

}  // namespace variate::finite_difference
