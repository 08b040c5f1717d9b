#include "pricers/tree/truncation.hpp"

#include <algorithm>

#include "math/normal.hpp"
#include "problem/work.hpp"
#include "variate/input_error.hpp"

namespace variate::tree {
namespace {

/// A smaller tree is kept whole, so that every node can be drawn.
constexpr int most_whole_steps = 64;

/// A state of this multiple of today's stands for 0.
constexpr double negligible_state = 1e-10;

/// The nodes that cubic interpolation needs under its point.
constexpr int stencil = 3;

/// How many deviations past the usual truncation a formula still has value. `direction` is ±1.
double extra_deviations(const Inputs& inputs, int direction) {
  constexpr int farthest = 36;
  double largest = 0;
  int z = 0;
  for (; z < farthest; ++z) {
    const double size =
        std::abs(inputs.payoff(inputs.final_price(direction * z))) * normal_density(z);
    largest = std::max(largest, size);
    if (z >= truncation_deviations && size <= 1e-13 * largest) break;
  }
  return z - truncation_deviations;
}

}  // namespace

Truncation::Truncation(const Mesh& mesh)
    : start_(mesh.inputs().underlying.initial_state()),
      steps_(mesh.steps()),
      branches_(mesh.branches()),
      spacing_(mesh.branching().spacing()),
      width_(truncation_deviations * index_deviation(branches_)),
      margin_(mesh.starts_early() ? 1 : 0),
      prunes_(mesh.has_valid_probabilities() && steps_ > most_whole_steps),
      lowest_(-margin_) {
  if (!prunes_) return;
  const Inputs& inputs = mesh.inputs();
  set_tilts(inputs);
  if (!inputs.product.is_vanilla() || !inputs.has_equal_steps() ||
      inputs.underlying.has_dividends()) {
    return;
  }
  const Move move = mesh.move(0);
  sign_ = inputs.payoff.sign();
  strike_ = position_of(std::log(inputs.payoff.strike() / inputs.underlying.spot()));
  strike_drift_ = 0.5 * (branches_ - 1) - move.shift / spacing_;
  mean_drift_ = move.mean_index_change();
}

void Truncation::set_tilts(const Inputs& inputs) {
  const double nodes_a_deviation = inputs.deviation() / (spacing_ * steps_);
  // A payoff that grows like the price has its value a whole variance above the mean.
  const Product& product = inputs.product;
  if (inputs.payoff.sign() > 0 || product.floating_strike || product.first_stage) {
    up_tilt_ = inputs.deviation() * nodes_a_deviation;
  }
  if (inputs.payoff.shape() != Payoff::Shape::formula) return;
  up_tilt_ = std::max(up_tilt_, extra_deviations(inputs, 1) * nodes_a_deviation);
  down_tilt_ = extra_deviations(inputs, -1) * nodes_a_deviation;
}

void Truncation::advance(const Move& move, int count) {
  step_ += count;
  middle_ += count * move.shift;
  mean_ += count * move.mean_index_change();
}

Nodes Truncation::reached() const {
  const double highest = (branches_ - 1) * step_ + margin_;
  if (!prunes_) return {static_cast<int>(lowest_), static_cast<int>(highest)};
  const double half_width = half_width_after(step_);
  double low = mean_ - half_width - step_ * down_tilt_;
  if (dividend_step_ >= 0) low = std::min(low, low_after_dividend());
  return {static_cast<int>(std::floor(std::max(low, lowest_))),
          static_cast<int>(std::min(mean_ + half_width + step_ * up_tilt_ + 1, highest))};
}

Nodes Truncation::without_worthless(Nodes nodes) const {
  if (sign_ == 0) return nodes;
  const int left = steps_ - step_;
  const double strike_now = strike_ + step_ * strike_drift_;
  const double strike_at_end = strike_now + left * (strike_drift_ - mean_drift_);
  const double half_width = half_width_after(left);
  if (sign_ < 0) {
    const double high = std::max(std::max(strike_now, strike_at_end) + half_width, mean_ + 3) + 1;
    return {nodes.first, static_cast<int>(std::min<double>(nodes.last, high))};
  }
  const double low = std::min(strike_now, strike_at_end) - half_width - left * up_tilt_;
  return {static_cast<int>(std::max<double>(nodes.first, std::min(low, mean_ - 3))), nodes.last};
}

double Truncation::low_after_dividend() const {
  return std::max(mean_ - dividend_depth_ - half_width_after(step_ - dividend_step_),
                  position_of(std::log(negligible_state)) - stencil);
}

void Truncation::allow_for_cash_dividend(double fall) {
  const double first = reached().first;
  const double state = std::exp((first - position_of(0)) * spacing_);
  const double target = position_of(std::log(std::max(state - fall / start_, negligible_state)));
  const double low = std::floor(std::min(target, first)) - stencil;
  constexpr double most_nodes = 2e6;
  constexpr WorkBudget budget = WorkBudget::for_named_method().share(1.0 / 30);
  const double nodes = mean_ - low;
  if (!(nodes < most_nodes && budget.affords(nodes * (steps_ - step_ + 1)))) {
    throw InputError("method.steps",
                     "Under the \"spot\" model these dividends span too many of this tree's nodes. "
                     "Lower method.steps, or use another method.");
  }
  lowest_ = std::min(lowest_, low);
  dividend_step_ = step_;
  dividend_depth_ = mean_ - low;
}

}  // namespace variate::tree
