#include "pricers/finite_difference/grid_recorder.hpp"

#include <algorithm>
#include <array>
#include <limits>

namespace variate::finite_difference {
namespace {

constexpr int most_rows = 80;
constexpr std::size_t most_columns = 100;
constexpr std::size_t most_columns_with_equations = 40;
constexpr std::size_t weights_per_node = 6;
constexpr double gap = std::numeric_limits<double>::quiet_NaN();

enum NodeState { held, exercised, past_barrier };

/// Whether each node keeps its price, and depends only on its neighbours.
bool has_fixed_nodes(const GridProblem& problem, const Discretisation& grid) {
  const std::vector<Mesh::Motion>& motions = grid.meshes.front().motions;
  const auto moves = [](const Mesh::Motion& motion) { return motion.speed != 0; };
  return !problem.underlying.has_dividends() && !problem.model_jumps &&
         std::none_of(motions.begin(), motions.end(), moves);
}

}  // namespace

GridRecorder::GridRecorder(const GridProblem& problem, const Discretisation& grid)
    : problem_(problem),
      spacing_(count_steps(grid.time_grid) < most_rows ? 0 : problem.maturity() / (most_rows - 1)),
      keeps_equations_(spacing_ == 0 && has_fixed_nodes(problem, grid) &&
                       grid.meshes.front().nodes.size() <= most_columns_with_equations + 1),
      exercises_after_solve_(problem.american && grid.equations != Equations::fitted) {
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

void GridRecorder::keep_equations(const Rollback& rollback, Row& row) const {
  row.equations.assign(weights_per_node * prices_.size(), gap);
  row.solved = row.values;
  if (!rollback.equation(1)) return;
  const int first = rollback.first_live_node();
  std::vector<double> right(rollback.values().size());
  Tridiagonal matrix;
  const std::span<Tridiagonal::Row> matrix_rows = matrix.reset(right.size());
  for (int node = 1; node < rollback.last_node(); ++node) {
    const auto [earlier, later] = *rollback.equation(node);
    const std::array weights{earlier.lower, earlier.diagonal, earlier.upper,
                             later.lower,   later.diagonal,   later.upper};
    std::copy(weights.begin(), weights.end(), &row.equations[weights_per_node * (first + node)]);
    const double* next = &rows_.back().values[first + node];
    right[node] = later.lower * next[-1] + later.diagonal * next[0] + later.upper * next[1];
    matrix_rows[node] = earlier;
  }
  if (exercises_after_solve_)
    matrix.solve(right, std::span(row.solved).subspan(first, right.size()));
}

void GridRecorder::observe(const Rollback& rollback) {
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
    if (rollback.is_monitored() &&
        problem_.breached(rollback.price_map().price(state)) != nullptr) {
      value = rollback.knocked_value(state);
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
  if (keeps_equations_) keep_equations(rollback, row);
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
    if (keeps_equations_) {
      append("equation", row.equations);
      append("solved", row.solved);
    }
    if (!row.can_exercise || row.time == problem_.maturity()) continue;
    append("boundaryTime", {row.time});
    append("boundaryPrice", {row.boundary});
    if (has_two) append("boundaryFarPrice", {row.far_boundary});
  }
}

}  // namespace variate::finite_difference
