#include "pricers/deterministic/forward_path.hpp"

#include <algorithm>

#include "math/roots.hpp"
#include "problem/schedule.hpp"

namespace variate::deterministic {

ForwardPath::ForwardPath(const Problem& problem)
    : combination_(problem.product.basket.value_or(Combination{Combine::sum, {1.0}})) {
  for (std::size_t asset = 0; asset < combination_.weights.size(); ++asset) {
    assets_.emplace_back(
        problem.product.basket ? market_of_asset(problem.market, asset) : problem.market,
        problem.maturity());
  }
  double from = 0;
  for (const Event& event : schedule_of(problem)) {
    segments_.push_back({from, event.time});
    from = event.time;
  }
}

double ForwardPath::at(double time, Side side) const {
  double combined = 0;
  for (std::size_t asset = 0; asset < assets_.size(); ++asset) {
    const double forward = assets_[asset].forward(time, side);
    const double price = combination_.weights[asset] *
                         (assets_[asset].has_spot_dividends() ? std::max(forward, 0.0) : forward);
    if (asset == 0 || combination_.kind == Combine::sum) {
      combined += price;
    } else {
      combined =
          combination_.kind == Combine::max ? std::max(combined, price) : std::min(combined, price);
    }
  }
  return combined;
}

double ForwardPath::time_of(double level, Segment segment) const {
  const auto gap = [&](double time) { return within(segment, time) - level; };
  return find_root(gap, {segment.from, gap(segment.from)}, {segment.to, gap(segment.to)});
}

ForwardPath::Extremes ForwardPath::extremes() const {
  const double today = at(0, Side::before);
  Extremes found{today, today};
  for (const Segment segment : segments_) {
    for (const Side side : {Side::before, Side::after}) {
      const double price = at(segment.to, side);
      found = {std::min(found.lowest, price), std::max(found.highest, price)};
    }
  }
  return found;
}

}  // namespace variate::deterministic
