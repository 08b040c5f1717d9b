#include "pricers/finite_difference/grid_recorder.hpp"

#include <algorithm>
#include <limits>

namespace variate::finite_difference {
namespace {

constexpr int most_rows = 80;
constexpr std::size_t most_columns = 100;
constexpr double gap = std::numeric_limits<double>::quiet_NaN();

enum NodeState { held, exercised, past_barrier };

}  // namespace

GridRecorder::GridRecorder(const GridProblem& problem, const Discretisation& grid)
    : problem_(problem),
      spacing_(count_steps(grid.time_grid) < most_rows ? 0 : problem.maturity() / (most_rows - 1)) {
  const std::vector<double>& nodes = grid.meshes.front().nodes;
  const std::size_t last = nodes.size() - 1;
  const std::size_t columns = std::min(last, most_columns);
  for (std::size_t column = 0; column <= columns; ++column) {
    prices_.push_back(grid.time_grid.front().start_map.price(nodes[last * column / columns]));
  }
}

void GridRecorder::find_boundaries(const Rollback& rollback, Row& row) const {
  const auto pays = [&](int node) {
    return rollback.is_exercised(node) && problem_.exercise_value(rollback.price_of(node)) > 0;
  };
  std::vector<double> crossings;
  // The end nodes follow their own rule, so they are no evidence of a boundary.
  for (int node = 2; node < rollback.last_node(); ++node) {
    if (pays(node) != pays(node - 1)) {
      crossings.push_back(rollback.price_of(pays(node) ? node : node - 1));
    }
  }
  if (problem_.payoff.sign() < 0) std::reverse(crossings.begin(), crossings.end());
  if (!crossings.empty()) row.boundary = crossings.front();
  if (crossings.size() > 1) row.far_boundary = crossings.back();
}

void GridRecorder::observe(const Rollback& rollback, const KnockedValue& knocked_value) {
  const double time = rollback.time();
  // One row is kept from each slot of time: the first, unless a date falls in the slot.
  if (!rows_.empty() && time > 0 && spacing_ > 0 &&
      std::ceil(time / spacing_ - 1e-9) == std::ceil(rows_.back().time / spacing_ - 1e-9)) {
    if (!rollback.is_at_event() || rows_.size() == 1) return;
    rows_.pop_back();
  }
  Row row{time, {}, {}, rollback.can_exercise(), gap, gap};
  for (const double price : prices_) {
    const double state = std::max(rollback.price_map().state(price), 0.0);
    double value = rollback.value_at(state);
    NodeState kind = held;
    if (rollback.is_monitored() && problem_.is_past_barrier(price)) {
      value = knocked_value(time, state);
      if (problem_.american) value = std::max(value, problem_.exercise_value(price));
      kind = past_barrier;
    } else if (row.can_exercise) {
      const double exercise = problem_.exercise_value(price);
      if (exercise > 0 && rollback.is_exercised(rollback.nearest_node(state))) kind = exercised;
      value = std::max(value, exercise);
    }
    row.values.push_back(value);
    row.states.push_back(kind);
  }
  if (row.can_exercise && time < problem_.maturity()) find_boundaries(rollback, row);
  rows_.push_back(std::move(row));
}

void GridRecorder::write(Recorder& recorder) const {
  auto& series = recorder.series;
  series["price"] = prices_;
  const bool has_two = std::any_of(rows_.begin(), rows_.end(),
                                   [](const Row& row) { return !std::isnan(row.far_boundary); });
  const auto append = [&](const char* name, const std::vector<double>& numbers) {
    std::vector<double>& list = series[name];
    list.insert(list.end(), numbers.begin(), numbers.end());
  };
  for (std::size_t index = rows_.size(); index-- > 0;) {
    const Row& row = rows_[index];
    append("time", {row.time});
    append("value", row.values);
    append("state", row.states);
    if (!row.can_exercise || row.time == problem_.maturity()) continue;
    append("boundaryTime", {row.time});
    append("boundaryPrice", {row.boundary});
    if (has_two) append("boundaryFarPrice", {row.far_boundary});
  }
}

}  // namespace variate::finite_difference
