#include "pricers/spectral_elements/implicit_solver.hpp"

#include <algorithm>

#include "math/simd.hpp"

namespace variate::spectral {
namespace {

constexpr double work_per_product = 0.6;

double dot(const double* first, const double* second, int count) {
  simd::Pair low{};
  simd::Pair high{};
  int index = 0;
  for (; index + 4 <= count; index += 4) {
    low += simd::load(first + index) * simd::load(second + index);
    high += simd::load(first + index + 2) * simd::load(second + index + 2);
  }
  double sum = simd::sum(low + high);
  for (; index < count; ++index) sum += first[index] * second[index];
  return sum;
}

}  // namespace

ImplicitSolver::ImplicitSolver(const ElementSpace& space, NodeRange unknown)
    : space_(space),
      unknown_(unknown),
      load_(space.size()),
      excess_(space.size()),
      exercised_(space.size()),
      lower_(unknown.end - unknown.begin),
      upper_(unknown.end - unknown.begin) {}

void ImplicitSolver::set_matrix(const Matrix& matrix) {
  matrix_ = &matrix;
  order_.clear();
  obstacle_load_.clear();
}

void ImplicitSolver::set_obstacle(Values obstacle) {
  obstacle_ = std::move(obstacle);
  obstacle_load_.clear();
  std::vector<int> freed;
  for (int node = unknown_.begin; node < unknown_.end; ++node) {
    if (is_exercised(node) && std::isinf(obstacle_[node])) freed.push_back(node);
  }
  switch_sides(freed);
}

void ImplicitSolver::guess_region(const Values& values) {
  for (int node = unknown_.begin; node < unknown_.end; ++node) {
    exercised_[node] =
        static_cast<char>(values[node] <= obstacle_[node] + 1e-9 * std::abs(values[node]));
  }
  order_.clear();
}

double ImplicitSolver::base(int node) const {
  return obstacle_.empty() || std::isinf(obstacle_[node]) ? 0 : obstacle_[node];
}

// Doolittle's method, one row and column at a time. The matrix needs no pivoting, since its
// symmetric part is positive definite.
void ImplicitSolver::append(int node) {
  const Matrix& matrix = *matrix_;
  const int count = static_cast<int>(order_.size());
  double* row = lower_[count];
  double* column = upper_[count];
  for (int index = 0; index < count; ++index) {
    column[index] = matrix[order_[index]][node] - dot(lower_[index], column, index);
    row[index] =
        (matrix[node][order_[index]] - dot(upper_[index], row, index)) * upper_[index][index];
  }
  // The diagonal is kept as its reciprocal.
  column[count] = 1 / (matrix[node][node] - dot(row, column, count));
  order_.push_back(node);
  work_ += work_per_product * count * (count + 30);
}

void ImplicitSolver::factor_free_nodes() {
  const int size = space_.size();
  const auto free = std::count(&exercised_[unknown_.begin], &exercised_[unknown_.end], 0);
  if (free == std::ssize(order_)) return;
  std::vector<int> distance(size, size);
  for (int node = unknown_.begin; node < unknown_.end; ++node) {
    distance[node] = is_exercised(node) ? 0 : distance[node - 1] + 1;
  }
  for (int node = unknown_.end - 1; node >= unknown_.begin; --node) {
    distance[node] = std::min(distance[node], distance[node + 1] + 1);
  }
  for (const int node : order_) distance[node] = 0;
  while (free > std::ssize(order_)) {
    int* farthest = std::max_element(&distance[unknown_.begin], &distance[unknown_.end]);
    append(static_cast<int>(farthest - distance.data()));
    *farthest = 0;
  }
}

void ImplicitSolver::substitute() {
  const int count = static_cast<int>(order_.size());
  for (int index = static_cast<int>(forward_.size()); index < count; ++index) {
    forward_.push_back(load_[order_[index]] - dot(lower_[index], forward_.data(), index));
    work_ += work_per_product * index;
  }
  Values rest = forward_;
  std::fill(excess_.begin(), excess_.end(), 0);
  for (int index = count - 1; index >= 0; --index) {
    const double* column = upper_[index];
    const double value = rest[index] * column[index];
    excess_[order_[index]] = value;
    int above = 0;
    for (; above + 2 <= index; above += 2) {
      simd::store(&rest[above], simd::load(&rest[above]) - value * simd::load(column + above));
    }
    if (above < index) rest[above] -= value * column[above];
  }
  work_ += work_per_product * count * (count / 2.0 + 40);
}

/// Free nodes under the obstacle, and exercised ones where holding would be worth more.
std::vector<int> ImplicitSolver::misplaced_nodes() {
  std::vector<int> nodes;
  if (obstacle_.empty()) return nodes;
  const auto [first, last] = std::minmax_element(order_.begin(), order_.end());
  const int begin = order_.empty() ? 0 : *first;
  const int count = order_.empty() ? 0 : *last + 1 - begin;
  for (int node = unknown_.begin; node < unknown_.end; ++node) {
    if (std::isinf(obstacle_[node])) continue;
    double margin = excess_[node];
    if (is_exercised(node)) {
      const double* row = (*matrix_)[node];
      margin = (dot(row + begin, &excess_[begin], count) - load_[node]) / row[node];
      work_ += work_per_product * count;
    }
    if (margin < -negligible_ - 1e-13 * std::abs(obstacle_[node])) nodes.push_back(node);
  }
  return nodes;
}

void ImplicitSolver::switch_sides(const std::vector<int>& nodes) {
  for (const int node : nodes) exercised_[node] ^= 1;
  order_.erase(
      std::find_if(order_.begin(), order_.end(), [&](int node) { return is_exercised(node); }),
      order_.end());
  forward_.resize(std::min(forward_.size(), order_.size()));
}

void ImplicitSolver::solve(Values& values) {
  const Matrix& matrix = *matrix_;
  const int size = space_.size();
  const auto [begin, end] = unknown_;
  if (obstacle_load_.empty()) {
    obstacle_load_.resize(size);
    for (int node = begin; node < end; ++node) excess_[node] = base(node);
    for (int node = begin; node < end && !obstacle_.empty(); ++node) {
      obstacle_load_[node] = dot(matrix[node] + begin, &excess_[begin], end - begin);
      work_ += work_per_product * (end - begin);
    }
  }
  for (int node = begin; node < end; ++node) {
    load_[node] = space_.masses()[node] * values[node] - obstacle_load_[node] -
                  dot(matrix[node], values.data(), begin) -
                  dot(matrix[node] + end, &values[end], size - end);
  }
  work_ += work_per_product * (end - begin) * (size - end + begin);
  negligible_ = 1e-13 * std::abs(values[space_.element_at(0).first]);
  forward_.clear();

  // Block pivoting can cycle. Murty's (1974) single pivots cannot, and take over when it stalls.
  constexpr int patience = 8;
  std::size_t fewest = size;
  for (int pivots = 0, stalled = 0; std::isfinite(work_); ++pivots) {
    factor_free_nodes();
    substitute();
    std::vector<int> nodes = misplaced_nodes();
    if (nodes.empty()) break;
    stalled = nodes.size() < fewest ? 0 : stalled + 1;
    fewest = std::min(fewest, nodes.size());
    if (stalled > patience + size / 4) nodes = {nodes.front()};
    switch_sides(nodes);
    if (pivots > 4 * size) work_ = HUGE_VAL;
  }
  for (int node = begin; node < end; ++node) values[node] = base(node) + excess_[node];
}

}  // namespace variate::spectral
