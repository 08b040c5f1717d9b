// Three-point differences on an uneven mesh (Tavella and Randall, 2000). They are of second order
// while diffusion outweighs drift across a cell. Where it does not, the textbook's ripple, and the
// fitted ones add just enough diffusion to stay monotone, at the cost of an order.

#include "pricers/finite_difference/diffusion_operator.hpp"

#include <algorithm>
#include <cmath>

#include "math/simd.hpp"

namespace variate::finite_difference {
namespace {

void raise_to(Numbers floor, std::span<double> values) {
  for (std::size_t j = 0; j < floor.size(); ++j) values[j] = std::max(values[j], floor[j]);
}

}  // namespace

void DiffusionOperator::set_nodes(Numbers nodes) {
  nodes_ = nodes;
  for (auto* row : {&gap_below_, &gap_above_, &gap_scale_, &lower_, &upper_})
    row->resize(nodes.size());
  relative_variance_.assign(nodes.size(), 1);
  const bool in_logs = equations_ == Equations::textbook_log;
  for (std::size_t j = 1; j + 1 < nodes.size(); ++j) {
    const double below = (nodes[j] - nodes[j - 1]) / nodes[j];
    const double above = (nodes[j + 1] - nodes[j]) / nodes[j];
    gap_below_[j] = in_logs ? std::log(nodes[j] / nodes[j - 1]) : below;
    gap_above_[j] = in_logs ? std::log1p(above) : above;
    gap_scale_[j] = 1 / (gap_below_[j] * gap_above_[j] * (gap_below_[j] + gap_above_[j]));
  }
  local_scale_ = offset_ = 0;
  assembled_.reset();
  held_run_ = retry_in_ = 0;
}

bool DiffusionOperator::set_position(double scale, double offset) {
  if (scale == local_scale_ && offset == offset_) return false;
  local_scale_ = scale;
  offset_ = offset;
  for (std::size_t j = 1; j + 1 < nodes_.size(); ++j) {
    const double state = nodes_[j] + offset;
    const double ratio = state / nodes_[j];
    relative_variance_[j] = ratio * ratio;
    if (problem_.local_volatility)
      relative_variance_[j] *= problem_.relative_variance(scale * state);
  }
  assembled_.reset();
  return true;
}

void DiffusionOperator::fill_matrices(const Weights& weights) {
  assembled_ = weights;
  const double share = weights.implicit_share;
  const bool monotone = equations_ == Equations::fitted;
  // The log price drifts more slowly than the price, by half the variance.
  const double ito_share = equations_ == Equations::textbook_log ? 0.5 : 0;
  const double slide = weights.slide + weights.drift * offset_;
  const std::span<Tridiagonal::Row> rows = matrix_.reset(nodes_.size());
  rows_ = rows;
  for (std::size_t j = 1; j + 1 < rows.size(); ++j) {
    const double below = gap_below_[j];
    const double above = gap_above_[j];
    double variance = weights.variance * relative_variance_[j];
    double drift = weights.drift - ito_share * variance;
    if (slide != 0) drift += slide / nodes_[j];
    // The least added diffusion that keeps both weights from going negative.
    if (monotone) variance = std::max(variance, std::max(drift * above, -drift * below));
    const double scale = gap_scale_[j];
    const double lower = (variance - drift * above) * above * scale;
    const double upper = (variance + drift * below) * below * scale;
    lower_[j] = (1 - share) * lower;
    upper_[j] = (1 - share) * upper;
    rows[j] = {-share * lower, 1 + weights.implicit_interest + share * (lower + upper),
               -share * upper};
  }
}

void DiffusionOperator::apply(double own_weight, double constant, Numbers values,
                              std::span<double> out) const {
  using simd::load;
  const auto combine = [=](auto below, auto here, auto above, auto down, auto up) {
    return (own_weight * here + constant) + (down * (below - here) + up * (above - here));
  };
  // These walk the nodes below those being filled, so that every offset is a constant.
  const double* value = values.data();
  const double* lower = lower_.data();
  const double* upper = upper_.data();
  double* result = out.data();
  std::size_t left = values.size() - 2;
  for (; left >= 8; left -= 8, value += 8, lower += 8, upper += 8, result += 8) {
#pragma GCC unroll 4
    for (int j = 1; j < 8; j += 2) {
      simd::store(result + j, combine(load(value + (j - 1)), load(value + j), load(value + (j + 1)),
                                      load(lower + j), load(upper + j)));
    }
  }
  for (std::size_t j = 1; j <= left; ++j) {
    result[j] = combine(value[j - 1], value[j], value[j + 1], lower[j], upper[j]);
  }
}

/// Solves as if the obstacle held one run of nodes, which is three times as quick, and says whether
/// that was right: no other node is below it, and none in the run would rise if it were let go.
bool DiffusionOperator::try_one_run(Numbers right, const Obstacle& obstacle,
                                    std::span<double> values) {
  if (!obstacle.binds_from || retry_in_-- > 0) return false;
  const Numbers floor = obstacle.floor;
  held_run_ = matrix_.solve_with_floor_from(*obstacle.binds_from, held_run_, right, floor, values);
  if (obstacle.is_sure) return true;
  const int end = static_cast<int>(values.size()) - 1;
  const bool from_low = obstacle.binds_from == Tridiagonal::End::low;
  const int first_free = from_low ? 1 + held_run_ : 1;
  const int first_held = from_low ? 1 : end - held_run_;
  int faults = 0;
  for (int j = first_free; j < first_free + end - 1 - held_run_; ++j) {
    faults += static_cast<int>(values[j] < floor[j]);
  }
  for (int j = first_held; j < first_held + held_run_; ++j) {
    const Tridiagonal::Row& row = rows_[j];
    const double own = row.diagonal * values[j];
    const double left = row.lower * values[j - 1] + own + row.upper * values[j + 1];
    faults += static_cast<int>(right[j] - left > 1e-14 * std::abs(own));
  }
  constexpr int pause = 8;
  retry_in_ = faults > 0 ? pause : 0;
  return faults == 0;
}

void DiffusionOperator::solve(Numbers right, const Obstacle& obstacle, std::span<double> values) {
  const Numbers floor = obstacle.floor;
  if (assembled_->implicit_share == 0) {
    const double discount = 1 / (1 + assembled_->implicit_interest);
    for (std::size_t j = 1; j + 1 < values.size(); ++j) values[j] = discount * right[j];
    raise_to(floor, values);
  } else if (floor.empty() || equations_ != Equations::fitted) {
    matrix_.solve(right, values);
    raise_to(floor, values);
  } else if (!try_one_run(right, obstacle, values)) {
    matrix_.solve_with_floor(right, floor, values);
  }
}

}  // namespace variate::finite_difference
