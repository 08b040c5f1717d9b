#include "pricers/tree/window.hpp"

#include <algorithm>

#include "math/normal.hpp"
#include "variate/input_error.hpp"

namespace variate::tree {
namespace {

/// A smaller tree is kept whole, so that every node can be drawn.
constexpr int most_whole_steps = 64;

/// A state of this multiple of today's stands for 0.
constexpr double negligible_state = 1e-10;

/// The nodes that cubic interpolation needs under its point.
constexpr int stencil = 3;

/// How many deviations past the usual reach a formula still has value. `direction` is ±1.
double extra_reach(const Setting& setting, int direction) {
  constexpr int farthest = 36;
  double largest = 0;
  int z = 0;
  for (; z < farthest; ++z) {
    const double size =
        std::abs(setting.payoff(setting.final_price(direction * z))) * normal_density(z);
    largest = std::max(largest, size);
    if (z >= reach && size <= 1e-13 * largest) break;
  }
  return z - reach;
}

}  // namespace

Window::Window(const Mesh& mesh)
    : start_(mesh.setting().underlying.initial_state()),
      steps_(mesh.steps()),
      branches_(mesh.branches()),
      spacing_(mesh.branching().spacing()),
      width_(reach * index_deviation(branches_)),
      margin_(mesh.starts_early() ? 1 : 0),
      prunes_(mesh.is_sound() && steps_ > most_whole_steps),
      lowest_(-margin_) {
  if (!prunes_) return;
  const Setting& setting = mesh.setting();
  set_tilts(setting);
  if (!setting.product.is_vanilla() || !setting.has_equal_steps() ||
      setting.underlying.has_dividends()) {
    return;
  }
  const Move move = mesh.move(0);
  sign_ = setting.payoff.sign();
  strike_ = position_of(std::log(setting.payoff.strike() / setting.underlying.spot()));
  strike_pace_ = 0.5 * (branches_ - 1) - move.shift / spacing_;
  mean_pace_ = move.pace();
}

void Window::set_tilts(const Setting& setting) {
  const double nodes_a_deviation = setting.deviation() / (spacing_ * steps_);
  // A payoff that grows like the price has its value a whole variance above the mean.
  if (setting.payoff.sign() > 0) up_tilt_ = setting.deviation() * nodes_a_deviation;
  if (setting.payoff.shape() != Payoff::Shape::formula) return;
  up_tilt_ = std::max(up_tilt_, extra_reach(setting, 1) * nodes_a_deviation);
  down_tilt_ = extra_reach(setting, -1) * nodes_a_deviation;
}

void Window::advance(const Move& move, int count) {
  step_ += count;
  middle_ += count * move.shift;
  mean_ += count * move.pace();
}

Nodes Window::reached() const {
  const double highest = (branches_ - 1) * step_ + margin_;
  if (!prunes_) return {static_cast<int>(lowest_), static_cast<int>(highest)};
  const double spread = spread_after(step_);
  double low = mean_ - spread - step_ * down_tilt_;
  if (drop_step_ >= 0) low = std::min(low, low_after_drop());
  return {static_cast<int>(std::floor(std::max(low, lowest_))),
          static_cast<int>(std::min(mean_ + spread + step_ * up_tilt_ + 1, highest))};
}

Nodes Window::without_worthless(Nodes nodes) const {
  if (sign_ == 0) return nodes;
  const int left = steps_ - step_;
  const double strike_now = strike_ + step_ * strike_pace_;
  const double strike_at_end = strike_now + left * (strike_pace_ - mean_pace_);
  const double spread = spread_after(left);
  if (sign_ < 0) {
    const double high = std::max(std::max(strike_now, strike_at_end) + spread, mean_ + 3) + 1;
    return {nodes.first, static_cast<int>(std::min<double>(nodes.last, high))};
  }
  const double low = std::min(strike_now, strike_at_end) - spread - left * up_tilt_;
  return {static_cast<int>(std::max<double>(nodes.first, std::min(low, mean_ - 3))), nodes.last};
}

double Window::low_after_drop() const {
  return std::max(mean_ - drop_depth_ - spread_after(step_ - drop_step_),
                  position_of(std::log(negligible_state)) - stencil);
}

void Window::allow_for_drop(double drop) {
  const double first = reached().first;
  const double state = std::exp((first - position_of(0)) * spacing_);
  const double target = position_of(std::log(std::max(state - drop / start_, negligible_state)));
  const double low = std::floor(std::min(target, first)) - stencil;
  constexpr double most_nodes = 2e6;
  constexpr double most_work = 2e9;
  if (!(mean_ - low < std::min(most_nodes, most_work / (steps_ - step_ + 1)))) {
    throw InputError("method.steps",
                     "Under the \"spot\" model these dividends span too many of this tree's nodes. "
                     "Use fewer steps, or another method.");
  }
  lowest_ = std::min(lowest_, low);
  drop_step_ = step_;
  drop_depth_ = mean_ - low;
}

}  // namespace variate::tree
