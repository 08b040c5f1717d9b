// A grid can put the exercise boundary only on a node. If the true one is δ away, the values beside
// it are too low by ½Γδ², which is anything from 0 to Γh²/8 for a cell of width h. While the
// boundary sweeps through many cells this averages to a smooth second-order error. Where it stalls,
// as a long-dated option's does, it does not, and nested grids that share the nearest node share
// the error too. Today's price inherits it with the discounted chance of reaching the boundary.

#include "pricers/finite_difference/adaptive/boundary_error.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace variate::finite_difference {
namespace {

/// Equally spaced in time, the last today.
constexpr int boundary_samples = 8;
/// Extrapolation can magnify the error of a stalled boundary by this much.
constexpr double stalled_share = 4.0 / 3;
/// What averaging leaves, however fast the boundary moves. This one is measured, not derived.
constexpr double moving_share = 0.1;

int count_exercised(const Rollback& rollback) {
  int count = 0;
  for (int node = 1; node < rollback.last_node(); ++node)
    count += static_cast<int>(rollback.is_exercised(node));
  return count;
}

}  // namespace

/// Regular dividends bring the boundary back to the same place at each sample, though it has swept
/// across the mesh in between.
void BoundaryErrorGauge::watch_dividend(const Rollback& rollback) {
  if (was_cleared_ || !problem_.underlying.has_dividends()) return;
  was_cleared_ = exercised_at_sample_ > 0 && count_exercised(rollback) == 0;
}

void BoundaryErrorGauge::observe(const Rollback& rollback) {
  if (rollback.is_at_event()) watch_dividend(rollback);
  const double share_left = rollback.time() / problem_.maturity();
  const auto samples_due = static_cast<int>(boundary_samples * (1 - share_left));
  // Just before an event its own kink would be taken for the boundary's curvature.
  if (samples_due <= samples_taken_ || rollback.share_of_segment() < 0.2) return;
  samples_taken_ = samples_due;
  last_sample_ = std::exchange(this_sample_, ends_.size());
  const Numbers values = rollback.values();
  const double least = std::min(*std::min_element(values.begin(), values.end()), 0.0);
  const Numbers exercise = rollback.exercise_values();
  const auto excess = [&](int node) { return values[node] - exercise[node]; };
  const int last = rollback.last_node();
  for (int node = 2; node + 1 < last; ++node) {
    if (excess(node) > 0) continue;
    for (const int outward : {-1, 1}) {
      if (excess(node + outward) <= 0) continue;
      const double price = rollback.price_of(node);
      const auto is_here = [price](const Corner& corner) {
        return std::abs(corner.price - price) <= 1e-12 * price;
      };
      if (std::any_of(problem_.corners.begin(), problem_.corners.end(), is_here)) continue;
      const double bend = std::abs(excess(node + 2 * outward) - 2 * excess(node + outward));
      const double cell = std::abs(rollback.price_of(node + outward) - price);
      ends_.push_back({price, uncancelled_share(price, cell) * bend / 8, values[node], least});
    }
  }
  was_cleared_ = false;
  if (problem_.underlying.has_dividends()) exercised_at_sample_ = count_exercised(rollback);
}

double BoundaryErrorGauge::uncancelled_share(double price, double cell) const {
  if (was_cleared_) return moving_share;
  double moved = std::numeric_limits<double>::infinity();
  for (std::size_t index = last_sample_; index < this_sample_; ++index) {
    moved = std::min(moved, std::abs(ends_[index].price - price) / cell);
  }
  return moved < 0.5 ? stalled_share : std::max(0.5 / moved, moving_share);
}

/// An upper bound, roughly.
double BoundaryErrorGauge::chance_of_reaching(double price) const {
  const Underlying& underlying = problem_.underlying;
  const double maturity = problem_.maturity();
  const double ratio = price / underlying.spot();
  const double forward = underlying.forward(maturity) / underlying.spot();
  if (ratio <= 0 || forward <= 0) return 1;
  const double deviation = problem_.deviation(maturity);
  const double carry = underlying.carry(0, maturity);
  const double drift =
      std::abs(carry) + std::abs(std::log(forward) - carry) + 0.5 * deviation * deviation;
  // A local volatility may grow as the price falls, but no faster than its inverse.
  const double distance =
      problem_.local_volatility && ratio < 1 ? 1 - ratio : std::abs(std::log(ratio));
  const double z = std::max(distance - drift, 0.0) / deviation;
  return std::exp(-0.5 * z * z);
}

double BoundaryErrorGauge::error(double price) const {
  double largest = 0;
  for (const End& end : ends_) {
    // The price includes what is paid on reaching the boundary, which limits the chance of that.
    const double paid = end.exercise_value - end.least_value;
    const double limit = paid > 0 ? std::abs(price - end.least_value) / paid : 1;
    largest = std::max(largest, end.error * std::min(limit, chance_of_reaching(end.price)));
  }
  return largest;
}

}  // namespace variate::finite_difference
