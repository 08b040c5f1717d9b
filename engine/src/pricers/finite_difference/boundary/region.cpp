#include "pricers/finite_difference/boundary/region.hpp"

#include <algorithm>
#include <limits>

namespace variate::finite_difference {

Region intersect(const Region& first, const Region& second) {
  Region common;
  for (const PriceRange& one : first) {
    for (const PriceRange& other : second) {
      const PriceRange both{std::max(one.low, other.low), std::min(one.high, other.high)};
      if (both.low <= both.high) common.push_back(both);
    }
  }
  return common;
}

void include_price(Region& region, double price) {
  const auto next = std::partition_point(region.begin(), region.end(),
                                         [price](PriceRange range) { return range.high < price; });
  if (next == region.end() || next->low > price) region.insert(next, {price, price});
}

Region region_where(const std::function<bool(double)>& holds, const std::vector<double>& prices) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  constexpr int bisections = 44;
  Region region;
  bool inside = holds(prices.front());
  if (inside) region.push_back({-infinity, infinity});
  for (std::size_t index = 1; index < prices.size(); ++index) {
    if (holds(prices[index]) == inside) continue;
    double below = prices[index - 1];
    double above = prices[index];
    for (int bisection = 0; bisection < bisections; ++bisection) {
      const double middle = 0.5 * (below + above);
      (holds(middle) == inside ? below : above) = middle;
    }
    if (inside) {
      region.back().high = below;
    } else {
      region.push_back({above, infinity});
    }
    inside = !inside;
  }
  return region;
}

}  // namespace variate::finite_difference
