#include "pricers/tree/node_recorder.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace variate::tree {
namespace {

constexpr int drawn_steps = 60;
constexpr int drawn_nodes = 80;
constexpr int boundary_steps = 240;
constexpr double not_drawn = std::numeric_limits<double>::quiet_NaN();

}  // namespace

NodeRecorder::NodeRecorder(const Mesh& mesh)
    : mesh_(mesh),
      means_(mesh.steps() + 1),
      has_boundary_(mesh.steps() + 1),
      last_drawn_step_(mesh.steps()) {
  const bool american = mesh.inputs().product.is_american();
  for (int step = 0; step < mesh.steps(); ++step) {
    const double drift = mesh.has_valid_probabilities() ? mesh.move(step).mean_index_change()
                                                        : 0.5 * (mesh.branches() - 1);
    means_[step + 1] = means_[step] + drift;
    // A call may be exercised only on the last step before a dividend, which a sample would miss.
    has_boundary_[step] =
        american && (is_among(step, boundary_steps) || is_last_before_dividend(step));
  }
  for (const EventOnStep& event : mesh.events()) {
    if (event.exercise || (american && event.fall > 0)) has_boundary_[event.step] = true;
    if (event.stage_end) stage_step_ = event.step;
  }
  const std::optional<FirstStage>& stage = mesh.inputs().product.first_stage;
  if (stage && stage->kind == FirstStage::Kind::strike_setting) last_drawn_step_ = stage_step_;
}

/// Whether a step is one of `count` + 1 that are evenly spread from today to maturity.
bool NodeRecorder::is_among(int step, int count) const {
  return step == 0 || step * count / mesh_.steps() != (step - 1) * count / mesh_.steps();
}

bool NodeRecorder::is_last_before_dividend(int step) const {
  const std::vector<Underlying::Payment>& payments = mesh_.inputs().underlying.payments();
  const auto next = std::partition_point(
      payments.begin(), payments.end(),
      [&](const auto& payment) { return payment.time < mesh_.time(step) - same_date; });
  return next != payments.end() && next->time < mesh_.time(step + 1) - same_date;
}

Nodes NodeRecorder::within(int step, double deviations) const {
  const int highest = (mesh_.branches() - 1) * step;
  if (mesh_.steps() <= drawn_steps) return {0, highest};
  const double half_width = deviations * index_deviation(mesh_.branches()) * std::sqrt(step);
  return {std::max(static_cast<int>(std::ceil(means_[step] - half_width)), 0),
          std::min(static_cast<int>(means_[step] + half_width), highest)};
}

PriceMap NodeRecorder::prices_at(int step) const {
  return mesh_.inputs().underlying.price_map(mesh_.time(step),
                                             step == mesh_.steps() ? Side::after : Side::before);
}

void NodeRecorder::read(const Claim& claim, int step) {
  if (step == mesh_.steps()) add_nodes(claim, step);
  for (auto node = nodes_.rbegin(); node != nodes_.rend() && node->step == step; ++node) {
    node->price = prices_at(step).price(mesh_.state(step, node->index));
    node->value = claim.value(node->index);
    if (step == mesh_.steps()) {
      const NodeState state = claim.node_state(node->index);
      if (state == NodeState::past_barrier) node->state = state;
    } else {
      node->state = claim.node_state(node->index);
      // Where exercise gains nothing, as for a put at a rate of zero, only rounding would choose.
      const double gain = std::abs(node->value - node->continuation);
      if (node->state == NodeState::exercised && gain <= 1e-12 * (node->price + node->value)) {
        node->state = NodeState::held;
      }
      // They differ only by a "spot" dividend, which falls between the two.
      if (node->state == NodeState::held && step != stage_step_) node->continuation = node->value;
    }
  }
  if (has_boundary_[step]) add_boundary(claim, step);
  // Expectations must be read before the step back overwrites the children.
  if (step > 0 && is_among(step - 1, drawn_steps)) add_nodes(claim, step - 1);
}

void NodeRecorder::add_nodes(const Claim& claim, int step) {
  if (step > last_drawn_step_) return;
  const auto [first, last] = within(step, 4);
  const int stride = mesh_.steps() <= drawn_steps ? 1 : (last - first) / drawn_nodes + 1;
  for (int index = last; index >= first; index -= stride) {
    nodes_.push_back(
        {.step = step,
         .index = index,
         .continuation = step == mesh_.steps() ? not_drawn : claim.continuation(index)});
  }
}

/// Takes the exercised nodes that have a held neighbour, well inside the truncated tree's edges.
void NodeRecorder::add_boundary(const Claim& claim, int step) {
  const auto [first, last] = within(step, 5);
  const auto is_exercised = [&](int node) {
    return claim.node_state(node) == NodeState::exercised;
  };
  std::vector<double> edges;
  for (int node = first; node < last; ++node) {
    if (is_exercised(node) == is_exercised(node + 1)) continue;
    const int edge = is_exercised(node) ? node : node + 1;
    if (claim.node_state(edge == node ? node + 1 : node) != NodeState::held) continue;
    edges.push_back(prices_at(step).price(mesh_.state(step, edge)));
  }
  if (mesh_.inputs().payoff.sign() < 0) std::reverse(edges.begin(), edges.end());
  boundary_.push_back({mesh_.time(step), edges.empty() ? not_drawn : edges[0],
                       edges.size() < 2 ? not_drawn : edges[1]});
}

void NodeRecorder::write_first_step(Recorder& recorder) const {
  const Move move = mesh_.move(0);
  const int top = mesh_.branches() - 1;
  const auto number = [&](const char* name, double value) { recorder.numbers[name] = value; };
  number("steps", mesh_.steps());
  number("branches", mesh_.branches());
  if (mesh_.starts_early()) number("startsEarly", 1);
  if (stage_step_ >= 0) number("stageStep", stage_step_);
  number("timeStep", mesh_.time(1));
  number("up", std::exp(mesh_.branching().jump(move, top)));
  number("down", std::exp(mesh_.branching().jump(move, 0)));
  number("upProbability", move.probabilities[top]);
  number("middleProbability", top == 2 ? move.probabilities[1] : 0);
  number("downProbability", move.probabilities[0]);
  number("discount", mesh_.inputs().underlying.discount(0, mesh_.time(1)));
}

void NodeRecorder::write(Recorder& recorder) const {
  write_first_step(recorder);
  const auto append = [&](const char* name, double value) {
    recorder.series[name].push_back(value);
  };
  const Underlying& underlying = mesh_.inputs().underlying;
  const bool has_certain_part = underlying.has_cash() && !underlying.has_spot_dividends();
  for (auto node = nodes_.rbegin(); node != nodes_.rend(); ++node) {
    append("nodeStep", node->step);
    append("nodeIndex", node->index);
    append("nodeTime", mesh_.time(node->step));
    append("nodePrice", node->price);
    if (has_certain_part) append("nodeLognormal", node->price - prices_at(node->step).shift);
    append("nodeValue", node->value);
    append("nodeContinuation", node->continuation);
    append("nodeState", static_cast<int>(node->state));
  }
  const bool has_far = std::any_of(boundary_.begin(), boundary_.end(),
                                   [](const Boundary& point) { return !std::isnan(point.far); });
  for (auto point = boundary_.rbegin(); point != boundary_.rend(); ++point) {
    append("boundaryTime", point->time);
    append("boundaryPrice", point->near);
    if (has_far) append("boundaryFarPrice", point->far);
  }
}

}  // namespace variate::tree
