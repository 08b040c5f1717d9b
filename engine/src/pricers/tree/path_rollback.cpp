#include "pricers/tree/path_rollback.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "pricers/tree/node_recorder.hpp"
#include "pricers/tree/path_layers.hpp"
#include "pricers/tree/three_nodes.hpp"

namespace variate::tree {
namespace {

/// The most steps, and states at a node, for which every one is recorded.
constexpr int most_recorded_steps = 12;
constexpr std::size_t most_recorded_states = 200;

/// One node's values, at increasing path states. All three are empty if no path reaches it.
struct PathNode {
  std::vector<double> states;
  std::vector<double> values;
  /// From each state to the next. The first and the last gap's go on beyond the ends.
  std::vector<double> slopes;

  void set_slopes() {
    slopes.assign(std::max<std::size_t>(states.size(), 2) - 1, 0.0);
    for (std::size_t gap = 0; gap + 1 < states.size(); ++gap) {
      slopes[gap] = (values[gap + 1] - values[gap]) / (states[gap + 1] - states[gap]);
    }
  }

  /// Adds to a parent's values this node's, at the states that the parent's become here.
  void add_to(PathNode& parent, double weight, PathUpdate update) const {
    const std::size_t last_gap = slopes.size() - 1;
    std::size_t gap = 0;
    for (std::size_t index = 0; index < parent.states.size(); ++index) {
      const double state = update(parent.states[index]);
      while (gap < last_gap && states[gap + 1] <= state) ++gap;
      parent.values[index] += weight * (values[gap] + slopes[gap] * (state - states[gap]));
    }
  }
};

class PathRollback final : public Claim {
 public:
  PathRollback(const Mesh& mesh, const Tree& method)
      : mesh_(mesh),
        product_(mesh.inputs().product),
        averages_(averages_of(method, mesh.steps())),
        paths_(mesh, method),
        layer_(&paths_.layers().back()) {
    if (product_.extreme) set_levels(method.lattice);
  }

  void start() override {
    set_states(nodes_);
    const PriceMap prices = mesh_.inputs().underlying.price_map(product_.maturity, Side::after);
    int node = mesh_.nodes(layer_->step).first;
    for (PathNode& each : nodes_) {
      const double price = prices.price(mesh_.state(layer_->step, node++));
      for (std::size_t index = 0; index < each.states.size(); ++index) {
        const double level = level_of(each.states[index]);
        each.values[index] = product_.payoff(product_.floating_strike ? price - level : level);
      }
      each.set_slopes();
    }
    while (layer_->fall > 0) layer_back();
  }

  void step_back() override {
    layer_back();
    while (layer_->fall > 0) layer_back();
  }

  /// At the representative state nearest the typical one.
  [[nodiscard]] double value(int node) const override {
    const PathNode& here = at(node);
    if (here.states.empty()) return 0;
    const auto above = std::lower_bound(here.states.begin(), here.states.end() - 1,
                                        layer_->ranges[index_of(node)].typical);
    return here.values[above - here.states.begin()];
  }
  [[nodiscard]] NodeState node_state(int /*node*/) const override { return NodeState::held; }
  /// Nothing is exercised, so the recorder takes the value for it.
  [[nodiscard]] double continuation(int /*node*/) const override { return 0; }

  /// With no observation since today, each node has one state.
  [[nodiscard]] double value_at_spot() const {
    ThreeNodes three;
    for (int node = 0; node < 3; ++node) {
      three.states[node] = mesh_.state(layer_->step, node);
      three.values[node] = value(node);
    }
    const Underlying& underlying = mesh_.inputs().underlying;
    const PriceMap prices = underlying.price_map(mesh_.time(layer_->step), Side::before);
    return three.value_at(prices.state(underlying.spot()));
  }

  void record(Recorder& recorder) const {
    if (product_.average) recorder.numbers["averages"] = averages_;
    if (mesh_.steps() > most_recorded_steps) return;
    std::vector<double>& weights = recorder.series["carriedWeight"];
    weights.insert(weights.begin(), layer_->weight);
    for (int node = 0; node <= (mesh_.branches() - 1) * layer_->step; ++node) {
      const PathNode& here = at(node);
      const std::size_t stride = here.states.size() / most_recorded_states + 1;
      for (std::size_t index = 0; index < here.states.size(); index += stride) {
        recorder.series["carriedStep"].push_back(layer_->step);
        recorder.series["carriedIndex"].push_back(node);
        recorder.series["carriedLevel"].push_back(level_of(here.states[index]));
        recorder.series["carriedValue"].push_back(here.values[index]);
      }
    }
  }

 private:
  [[nodiscard]] int index_of(int node) const {
    const Nodes nodes = mesh_.nodes(layer_->step);
    return nodes.nearest(node) - nodes.first;
  }
  [[nodiscard]] const PathNode& at(int node) const { return nodes_[index_of(node)]; }

  /// The average or extreme so far. Before an average's first fixing it is NaN.
  [[nodiscard]] double level_of(double state) const {
    if (!product_.average) return state;
    const double mean = layer_->weight > 1e-12 ? state / layer_->weight : NAN;
    return product_.average->geometric ? std::exp(mean) : mean;
  }

  /// Twice as many where the nodes' prices do not stay on them. A fixed strike is one too.
  void set_levels(Lattice lattice) {
    const Underlying& underlying = mesh_.inputs().underlying;
    const bool aligned = is_centred(lattice) && !underlying.has_dividends();
    double gap = mesh_.branching().spacing() / (mesh_.branches() == 2 ? 2 : 1) / (aligned ? 1 : 2);
    // Under this an extreme is as good as 0, and the value is linear in it.
    const double least = 1e-9 * underlying.spot();
    double low = HUGE_VAL;
    double high = least;
    for (const PathLayer& layer : paths_.layers()) {
      for (const PathRange& range : layer.ranges) {
        low = std::min(low, std::max(range.low, least));
        high = std::max(high, range.high);
      }
    }
    // A drift that dwarfs the volatility would need levels without number.
    const double most_levels = 8.0 * mesh_.branches() * mesh_.steps();
    gap = std::max({gap, std::log(high / low) / most_levels, 1e-12});
    const double lowest = std::ceil(std::log(low / underlying.spot()) / gap);
    for (int count = 0; count <= most_levels; ++count) {
      const double level = underlying.spot() * std::exp((lowest + count) * gap);
      if (!(level < high)) break;
      levels_.push_back(level);
    }
    const double strike = product_.payoff.strike();
    levels_.insert(std::lower_bound(levels_.begin(), levels_.end(), strike), strike);
  }

  void choose_states(const PathRange& range, std::vector<double>& states) const {
    states.clear();
    if (!range.is_reached()) return;
    states.push_back(range.low);
    // States closer than this differ by rounding, and the slope between them would be noise.
    const double apart = 1e-10 * std::max(std::abs(range.low), std::abs(range.high));
    if (!(range.high - range.low > apart)) return;
    if (product_.extreme) {
      auto level = std::upper_bound(levels_.begin(), levels_.end(), range.low);
      for (; level != levels_.end() && *level < range.high * (1 - 1e-10); ++level) {
        if (*level - states.back() > 1e-10 * *level) states.push_back(*level);
      }
    } else if (!product_.average->geometric && range.low > 0 && range.high > 6 * range.low) {
      // Equal gaps would leave few where most of the paths are.
      const double ratio = std::pow(range.high / range.low, 1.0 / (averages_ - 1));
      for (int count = 2; count < averages_; ++count) states.push_back(states.back() * ratio);
    } else {
      const double gap = (range.high - range.low) / (averages_ - 1);
      for (int count = 1; count < averages_ - 1; ++count) states.push_back(range.low + count * gap);
    }
    states.push_back(range.high);
  }

  void set_states(std::vector<PathNode>& nodes) const {
    nodes.resize(layer_->ranges.size());
    for (std::size_t index = 0; index < nodes.size(); ++index) {
      choose_states(layer_->ranges[index], nodes[index].states);
      nodes[index].values.assign(nodes[index].states.size(), 0.0);
    }
  }

  void layer_back() {
    const PathLayer& next = *layer_--;
    const int first_child = mesh_.nodes(next.step).first;
    std::swap(nodes_, children_);
    set_states(nodes_);
    std::vector<PathUpdate> updates(children_.size());
    for (std::size_t index = 0; index < updates.size(); ++index) {
      updates[index] = paths_.update(next, first_child + static_cast<int>(index));
    }
    int node = mesh_.nodes(layer_->step).first;
    for (PathNode& parent : nodes_) {
      const Successors successors = paths_.successors(next, node++);
      if (parent.states.empty()) continue;
      for (int branch = 0; branch < successors.count; ++branch) {
        const int child = successors.nodes[branch] - first_child;
        children_[child].add_to(parent, successors.weights[branch], updates[child]);
      }
      parent.set_slopes();
    }
  }

  const Mesh& mesh_;
  const Product& product_;
  int averages_;
  PathLayers paths_;
  const PathLayer* layer_;
  /// An extreme's representative values, of which each node takes those in its range.
  std::vector<double> levels_;
  std::vector<PathNode> nodes_;
  std::vector<PathNode> children_;
};

}  // namespace

NodeValue induct_with_path(const Mesh& mesh, const Tree& method, Recorder* recorder) {
  const Product& product = mesh.inputs().product;
  const int wide_step = 4 - mesh.branches();
  const bool has_theta = product.extreme && !product.observations.empty() &&
                         wide_step < mesh.steps() && mesh.has_no_events_until(wide_step);
  PathRollback claim(mesh, method);
  std::optional<NodeRecorder> nodes;
  if (recorder != nullptr) nodes.emplace(mesh);
  double later = 0;
  claim.start();
  for (int step = mesh.steps(); step >= 0; --step) {
    if (nodes) nodes->read(claim, step);
    if (nodes) claim.record(*recorder);
    if (has_theta && step == wide_step) later = claim.value_at_spot();
    if (step > 0) claim.step_back();
  }
  if (nodes) nodes->write(*recorder);
  NodeValue today{claim.value(0)};
  // Hull, eq. 17.10.
  if (has_theta) today.greeks.theta = (later - today.price) / mesh.time(wide_step);
  return today;
}

}  // namespace variate::tree
