#pragma once

#include <functional>

#include "pricers/control/twin.hpp"
#include "problem/problem.hpp"

// What trees and grids share: which control suits a problem, and how their runs become a result.

namespace variate {

/// Today's value on a tree or a grid, with whichever of delta, gamma and theta its nodes give.
struct NodeValue {
  double price = 0;
  Greeks greeks{};
};

/// What a tree or a grid of one size gives.
struct LatticeRun {
  NodeValue target{};
  /// The control on the same nodes. For "per-step", the early-exercise premium instead.
  NodeValue control{};
};

/// The size asked for is run once. Other sizes, to fit a coefficient or to test the control, need
/// no Greeks, warnings or recording.
enum class RunPurpose { fit, price };

using RunAtSize = std::function<LatticeRun(int size, RunPurpose purpose)>;

/// The control's exact value today, as a function of the spot.
using ExactControl = std::function<double(double spot)>;

/// Throws an InputError on "method.control" unless the control suits the problem.
void check_control(const Problem& problem, const LatticeControl& control);

/// Whether the method is also run at every size from `fit_from` to `fit_to`.
bool is_fitted(const LatticeControl& control);

/// Whether the control is a BarrierHedge.
constexpr bool is_stopped(Control control) {
  return control == Control::terminal || control == Control::static_hedge;
}

/// Runs the method and applies the control, if any, to the price and to the Greeks from the nodes.
/// Warns if the control does harm.
/// `exact` may be left out where the control is a twin or a BarrierHedge.
Result price_with_control(const Problem& problem, const LatticeControl& control, int size,
                          const RunAtSize& run, Recorder* recorder, ExactControl exact = {});

}  // namespace variate
