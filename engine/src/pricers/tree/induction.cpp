#include "pricers/tree/induction.hpp"

#include <optional>

#include "pricers/tree/node_recorder.hpp"
#include "pricers/tree/three_nodes.hpp"

namespace variate::tree {
namespace {

ThreeNodes three_nodes(const Mesh& mesh, const Claim& claim, int step, int first) {
  ThreeNodes three;
  for (int index = 0; index < 3; ++index) {
    three.states[index] = mesh.state(step, first + index);
    three.values[index] = claim.value(first + index);
  }
  return three;
}

/// From the Black-Scholes equation, which holds wherever the claim is held.
double theta_by_equation(const Inputs& inputs, double value, double delta, double gamma) {
  const Underlying& underlying = inputs.underlying;
  const double rate = underlying.rate().rate_at(0);
  const double state = underlying.initial_state();
  return rate * value - (rate - underlying.yield().rate_at(0)) * underlying.spot() * delta -
         0.5 * inputs.variance.rate_at(0) * state * state * gamma;
}

/// Reads the Greeks from the last steps of an induction. Until the first dividend, the state moves
/// one for one with the price, so that slopes in the one are slopes in the other.
class GreekReader {
 public:
  explicit GreekReader(const Mesh& mesh) : mesh_(mesh), wide_step_(4 - mesh.branches()) {}

  void read(const Claim& claim, int step) {
    if (step == wide_step_) later_ = three_nodes(mesh_, claim, step, 0);
    if (step == 1) {
      // Hull, eq. 17.8.
      const int top = mesh_.branches() - 1;
      delta_ = (claim.value(top) - claim.value(0)) / (mesh_.state(1, top) - mesh_.state(1, 0));
    }
  }

  [[nodiscard]] Greeks today(const Claim& claim) const {
    Greeks greeks{delta_, later_.gamma()};
    if (mesh_.starts_early()) {
      const ThreeNodes now = three_nodes(mesh_, claim, 0, -1);
      greeks = {now.delta(), now.gamma()};
    }
    const Inputs& inputs = mesh_.inputs();
    if (mesh_.has_no_events_until(wide_step_)) {
      // Hull, eq. 17.10, at today's price even where no node stays there.
      const double time = mesh_.time(wide_step_);
      const PriceMap prices = inputs.underlying.price_map(time, Side::before);
      const double later = later_.value_at(prices.state(inputs.underlying.spot()));
      greeks.theta = (later - claim.value(0)) / time;
    } else if (claim.node_state(0) == NodeState::held) {
      greeks.theta = theta_by_equation(inputs, claim.value(0), *greeks.delta, *greeks.gamma);
    }
    return greeks;
  }

 private:
  const Mesh& mesh_;
  /// The first step that has three nodes.
  int wide_step_;
  ThreeNodes later_;
  double delta_ = 0;
};

}  // namespace

NodeValue induct(const Mesh& mesh, Claim& claim, bool with_greeks, Recorder* recorder) {
  GreekReader greeks(mesh);
  std::optional<NodeRecorder> nodes;
  if (recorder != nullptr) nodes.emplace(mesh);
  claim.start();
  for (int step = mesh.steps(); step >= 0; --step) {
    if (nodes) nodes->read(claim, step);
    if (with_greeks) greeks.read(claim, step);
    if (step > 0) claim.step_back();
  }
  if (nodes) nodes->write(*recorder);
  return {claim.value(0), with_greeks ? greeks.today(claim) : Greeks{}};
}

}  // namespace variate::tree
