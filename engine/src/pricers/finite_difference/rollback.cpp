// Backward induction on a grid. Between events the values take the scheme's steps; at an event they
// pass through its jump condition and, if the mesh changes, are interpolated. A barrier that no
// node can follow acts from the next node out, which costs an order of convergence.

#include "pricers/finite_difference/rollback.hpp"

#include <algorithm>
#include <utility>

#include "pricers/finite_difference/event_condition.hpp"

namespace variate::finite_difference {
namespace {

// Costs for each node, in node steps.
constexpr double assembly_work = 3;
constexpr double general_exercise_work = 3;
constexpr double interpolation_work = 40;

}  // namespace

Rollback::Rollback(const GridProblem& problem, const Discretisation& grid, Claim claim,
                   Observer observer)
    : problem_(problem),
      grid_(grid),
      claim_(std::move(claim)),
      observer_(std::move(observer)),
      operator_(problem, grid.equations),
      exercise_(problem, grid.time_grid, claim_),
      segment_(grid.time_grid.size()),
      mesh_(grid.meshes.size() - 1),
      time_(problem.maturity()),
      map_(problem.underlying.price_map(time_, Side::after)) {
  if (problem.model_jumps) jumps_.emplace(problem);
}

void Rollback::roll_to(double time) {
  while (time_ > time) {
    if (segment_done_) {
      cross_event();
    } else {
      take_step();
      if (segment_done_ && segment_ > 0) continue;
    }
    if (observer_) observer_(*this);
  }
}

double Rollback::value_at(double state) const {
  if (is_at_maturity()) {
    if (claim_.premium_only) return 0;
    const double price = map_.price(state);
    return claim_.final_value ? claim_.final_value(price) : problem_.payoff(price);
  }
  return interpolate(nodes(), values(), node_of(state));
}

int Rollback::nearest_node(double state) const {
  const double point = node_of(state);
  const int cell = cell_of(nodes(), point);
  return point - nodes()[cell] < nodes()[cell + 1] - point ? cell : cell + 1;
}

bool Rollback::can_exercise() const {
  return problem_.american || (problem_.bermudan && at_event_ && segment().event.exercise);
}

bool Rollback::is_exercised(int node) const {
  if (at_event_ && exercised_at_event_[live_.first + node] != 0) return true;
  if (!problem_.american) return false;
  // The node on a barrier may hold the exercise value although nobody near it exercises.
  if (problem_.has_continuous_barrier()) node = std::clamp(node, 1, last_node() - 1);
  return values()[node] <= exercise_values()[node];
}

bool Rollback::is_monitored() const {
  return problem_.has_continuous_barrier() || (at_event_ && segment().event.observation);
}

bool Rollback::is_knocked(double node) const {
  return problem_.has_continuous_barrier() &&
         problem_.breached(map_.price(state_of(node))) != nullptr;
}

void Rollback::cross_event() {
  // The later side of the event stays as it is for `value_at` until the earlier side is complete.
  const std::size_t next_segment = segment_ - 1;
  const Segment& earlier = grid_.time_grid[next_segment];
  const std::size_t next_mesh = mesh().first_segment > next_segment ? mesh_ - 1 : mesh_;
  const double stretch = grid_.meshes[next_mesh].stretch(grid_.time_grid, next_segment, time_);
  const double offset = grid_.meshes[next_mesh].offset(grid_.time_grid, next_segment, time_);
  std::vector<double> states = grid_.meshes[next_mesh].nodes;
  for (double& state : states) state = stretch * state + offset;

  const EventCondition condition(problem_, claim_, earlier, map_,
                                 [this](double state) { return value_at(state); });
  const bool moved = is_at_maturity() || next_mesh != mesh_ || earlier.event.fall > 0;
  std::vector<double> before(states.size());
  for (int j = 0; j < std::ssize(states); ++j) {
    const bool kept = !moved && live_.contains(j);
    before[j] = condition.held(states[j], kept ? std::optional(values_[j]) : std::nullopt);
  }
  const std::vector<double> breaks = condition.apply_exercise(states, before, exercised_at_event_);

  const PriceMap map = earlier.map_at(time_);
  const LiveNodes live = find_live_nodes(problem_, states, map);
  if (grid_.equations == Equations::fitted && grid_.smooths_breaks) {
    // A break that has not yet spread over a few cells would be sampled as badly as a new one.
    const int intervals = live.last - live.first;
    const double cells = 4 * std::log(states[live.last] / states[live.first + 1]) / intervals;
    const bool unresolved = moved && !is_at_maturity() && variance_since_break_ < cells * cells;
    smooth(live.of(Numbers(states)), std::cref(condition), breaks, unresolved,
           live.of(std::span(before)));
    work_ += unresolved ? 3 * interpolation_work * (intervals + 1) : 0;
  }
  if (!breaks.empty()) variance_since_break_ = 0;
  work_ += (moved ? interpolation_work : assembly_work) * static_cast<double>(states.size());

  values_ = std::move(before);
  segment_ = next_segment;
  mesh_ = next_mesh;
  stretch_ = stretch;
  offset_ = offset;
  map_ = map;
  live_ = live;
  run_ = 0;
  segment_done_ = false;
  at_event_ = true;
  restart();
  work_ += exercise_.update(node_map(), stretch_, time_);
  // Past a barrier the condition does not read the later values, which are now gone.
  if (jumps_) integrate_jumps(std::cref(condition));
}

void Rollback::restart() {
  operator_.set_nodes(nodes());
  stepper_.restart(nodes().size());
  exercise_.set_nodes(nodes());
  low_edge_.fit(nodes(), values());
  high_edge_.fit(nodes(), values());
  if (jumps_) work_ += jumps_->set_nodes(nodes(), offset_, node_map());
}

void Rollback::integrate_jumps(const std::function<double(double)>& knocked) {
  work_ += jumps_->update(values(), [&](double node) {
    const LinearEdge& edge = node < nodes().front() ? low_edge_ : high_edge_;
    const double end = edge.at_end(nodes());
    return is_knocked(end) ? knocked(state_of(node)) : edge.beyond(node / end);
  });
}

/// Where no node can stay on a barrier, the nodes in use change as it passes them.
void Rollback::follow_barriers() {
  const auto is_pinned = [&](const BarrierLevel& barrier) {
    return mesh().is_pinned_to(barrier.level);
  };
  const std::vector<BarrierLevel>& barriers = problem_.barriers;
  if (!problem_.has_continuous_barrier() ||
      std::all_of(barriers.begin(), barriers.end(), is_pinned))
    return;
  const LiveNodes live = find_live_nodes(problem_, mesh().nodes, node_map());
  if (live == live_) return;
  for (int j = live.first; j < live_.first; ++j) values_[j] = values_[live_.first];
  for (int j = live.last; j > live_.last; --j) values_[j] = values_[live_.last];
  live_ = live;
  restart();
  if (jumps_) integrate_jumps([this](double state) { return knocked_value(state); });
}

double Rollback::edge_value(LinearEdge& edge, Numbers floor) {
  const double node = edge.at_end(nodes());
  if (is_knocked(node)) {
    const double knocked = knocked_value(state_of(node));
    return floor.empty() ? knocked : std::max(knocked, edge.at_end(floor));
  }
  return edge.roll_back(discount_, growth_, nodes(), floor);
}

/// Moves the time, and the nodes with it, to the next level.
Step Rollback::advance_time() {
  const Segment& now = segment();
  const StepRun& run = now.runs[run_];
  if (++steps_into_run_ == run.count) {
    steps_into_run_ = 0;
    segment_done_ = ++run_ == now.runs.size();
  }
  time_ = segment_done_ ? now.start : time_ - run.length;
  at_event_ = false;
  map_ = now.map_at(time_);
  const double later_stretch =
      std::exchange(stretch_, mesh().stretch(grid_.time_grid, segment_, time_));
  const double motion =
      mesh().pin ? std::log(later_stretch / stretch_) : mesh().speed(segment_) * run.length;
  offset_ = mesh().offset(grid_.time_grid, segment_, time_);
  // Sliding nodes keep to the price, of which the escrow is a growing part.
  const double middle = time_ + (1 - implicit_share_of(run.scheme)) * run.length;
  const double escrow = mesh().upper_pin ? now.map_at(middle).shift / map_.scale : 0;
  return {run.scheme,
          run.length,
          now.rate * run.length,
          now.drift() * run.length - motion,
          now.variance * run.length,
          now.carry * escrow * run.length};
}

void Rollback::take_step() {
  const double later_stretch = stretch_;
  const double later_offset = offset_;
  const Step step = advance_time();
  double node_work = 1;
  if (step != last_step_) {
    last_step_ = step;
    discount_ = std::exp(-step.interest);
    growth_ = std::exp(step.drift + segment().compensator * step.length - step.interest);
    node_work += assembly_work;
  }
  follow_barriers();
  if (problem_.local_volatility || offset_ != later_offset) {
    // Moving nodes are read where they are when the scheme takes its differences.
    const double share = implicit_share_of(step.scheme);
    const double stretch = later_stretch + share * (stretch_ - later_stretch);
    const double offset = later_offset + share * (offset_ - later_offset);
    if (operator_.set_position(map_.scale * stretch, offset)) {
      node_work += problem_.local_volatility ? local_volatility_work : 1;
    }
  }
  if (problem_.american) work_ += exercise_.update(node_map(), stretch_, time_);
  const Obstacle obstacle = exercise_.obstacle();
  if (problem_.american && !(obstacle.binds_from && obstacle.is_sure))
    node_work += general_exercise_work - 1;
  const Edges edges{edge_value(low_edge_, obstacle.floor), edge_value(high_edge_, obstacle.floor)};
  stepper_.step(step, operator_, edges, obstacle, jump_term(), live_.of(std::span(values_)));
  if (jumps_) {
    if (offset_ != later_offset) work_ += jumps_->set_nodes(nodes(), offset_, node_map());
    integrate_jumps([this](double state) { return knocked_value(state); });
  }
  variance_since_break_ += step.variance;
  work_ += node_work * static_cast<double>(values_.size() - 1);
}

}  // namespace variate::finite_difference
