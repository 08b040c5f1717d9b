#include "pricers/finite_difference/boundary/region.hpp"

#include <algorithm>
#include <cmath>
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

SignedRegions regions_of_gain(const std::function<double(double)>& gain,
                              const std::vector<double>& prices) {
  const auto find_end = [&](double inside, double outside) {
    constexpr int bisections = 44;
    for (int bisection = 0; bisection < bisections; ++bisection) {
      const double middle = 0.5 * (inside + outside);
      (gain(middle) > -1 ? inside : outside) = middle;
    }
    return inside;
  };
  constexpr double infinity = std::numeric_limits<double>::infinity();
  std::vector<double> gains(prices.size());
  std::transform(prices.begin(), prices.end(), gains.begin(), gain);
  SignedRegions regions;
  for (std::size_t first = 0; first < prices.size(); ++first) {
    std::size_t end = first;
    bool positive = false;
    for (; end < prices.size() && gains[end] > -1; ++end) positive |= gains[end] > 1;
    if (end == first) continue;
    const PriceRange range{
        first == 0 ? -infinity : find_end(prices[first], prices[first - 1]),
        end == prices.size() ? infinity : find_end(prices[end - 1], prices[end])};
    regions.not_negative.push_back(range);
    if (positive) regions.positive.push_back(range);
    first = end;
  }
  return regions;
}

Region snap_to(const std::vector<double>& breaks, Region region) {
  for (PriceRange& range : region) {
    for (const double level : breaks) {
      if (std::abs(range.low - level) <= 1e-9 * level) range.low = level;
      if (std::abs(range.high - level) <= 1e-9 * level) range.high = level;
    }
  }
  return region;
}

}  // namespace variate::finite_difference
