#include "pricers/finite_difference/two_factor/variance/jump_term.hpp"

#include <algorithm>
#include <utility>

namespace variate::finite_difference::two_factor {

const Plane& JumpTerm::now(const Plane& values, double shift) {
  if (latest_.empty()) latest_ = earlier_ = Plane(values.rows(), values.columns());
  if (!integral_ || shift != shift_) {
    shift_ = shift;
    first_row_ = std::min(
        static_cast<int>(std::upper_bound(prices_.begin(), prices_.end(), shift) - prices_.begin()),
        values.rows() - 3);
    std::vector<double> states(prices_.begin() + first_row_, prices_.end());
    const double origin = std::min(shift, states.front());
    for (double& state : states) state -= origin;
    // These meshes are small, and extrapolation needs every error to fall with them.
    constexpr int coarse_nodes = 80;
    integral_.emplace(measure_, states, coarse_nodes);
  }
  std::swap(latest_, earlier_);
  std::vector<double> term(values.rows());
  for (int column = 0; column < values.columns(); ++column) {
    const std::vector<double> line = values.column(column);
    integral_->apply(Numbers(line).subspan(first_row_), std::span(term).subspan(first_row_));
    latest_.set_column(column, term);
  }
  return latest_;
}

const Plane& JumpTerm::in_step(const Plane& values, double shift, double length) {
  now(values, shift);
  // A much shorter step is no guide to the slope.
  const double lead = length < 4 * last_length_ ? 0.5 * length / last_length_ : 0;
  last_length_ = length;
  const double* latest = latest_[0];
  double* middle = earlier_[0];
  for (int k = 0; k < values.rows() * values.width(); ++k) {
    middle[k] = latest[k] + lead * (latest[k] - middle[k]);
  }
  return earlier_;
}

}  // namespace variate::finite_difference::two_factor
