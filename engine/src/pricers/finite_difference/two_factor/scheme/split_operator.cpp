// The stencil and the line solves. One tridiagonal solve is a chain in which each unknown waits for
// the last, so these run across many lines at once, two to a SIMD register.

#include "pricers/finite_difference/two_factor/scheme/split_operator.hpp"

#include <algorithm>
#include <array>

#include "math/simd.hpp"

namespace variate::finite_difference::two_factor {
namespace {

using simd::load;
using simd::Pair;
using simd::store;

/// Pairs of rows solved together along the second factor: enough to hide the chain's latency.
constexpr int pairs_in_block = 4;
constexpr int rows_in_block = 2 * pairs_in_block;

}  // namespace

SplitOperator::SplitOperator(std::span<const double> first, std::span<const double> second,
                             RowRange live)
    : first_(first),
      second_(second),
      live_(live),
      rows_(first.size()),
      weight_(second.size() + 1),
      lower_(weight_),
      upper_(weight_),
      mixed_(weight_),
      pivots_(static_cast<int>(first.size()), static_cast<int>(second.size())),
      links_(pivots_),
      eliminations_(second.size()),
      block_(second.size() * rows_in_block),
      edge_values_(2 * (second.size() + 2)) {}

SplitOperator::Row SplitOperator::differences(std::span<const double> nodes, int node,
                                              NodeTerms terms) {
  if (node == 0) return {{}, {0, terms.drift / (nodes[1] - nodes[0])}};
  const double below = nodes[node] - nodes[node - 1];
  if (node + 1 == static_cast<int>(nodes.size())) return {{}, {-terms.drift / below, 0}};
  const double above = nodes[node + 1] - nodes[node];
  const double across = below + above;
  const double bend = 2 * terms.diffusion / across;
  const double slope = terms.drift / across;
  return {{bend / below, bend / above},
          {-slope * (above / below), slope * (below / above)},
          terms.mixed / across};
}

void SplitOperator::set_first(int row, NodeTerms terms) {
  rows_[row] = differences(first_, row, terms);
  // A price that drifts away from a barrier with no variance never meets it. A central difference
  // would still read the barrier's value, and set off a sawtooth.
  if (row == 0 || row + 1 == static_cast<int>(first_.size())) return;
  if (row == live_.first && terms.drift > 0) {
    rows_[row].drift = {0, terms.drift / (first_[row + 1] - first_[row])};
  } else if (row == live_.last && terms.drift < 0) {
    rows_[row].drift = {-terms.drift / (first_[row] - first_[row - 1]), 0};
  }
}

void SplitOperator::set_second(int column, NodeTerms terms) {
  const Row row = differences(second_, column, terms);
  weight_[column] = terms.weight;
  mixed_[column] = row.mixed;
  lower_[column] = row.diffusion.lower + row.drift.lower;
  upper_[column] = row.diffusion.upper + row.drift.upper;
  const bool low = column == 0;
  if (!low && column + 1 < static_cast<int>(second_.size())) return;
  const int inward = low ? 1 : -1;
  const double near = second_[column + inward] - second_[column];
  const double far = second_[column + 2 * inward] - second_[column];
  (low ? upper_ : lower_)[column] = terms.drift * far / (near * (far - near));
  (low ? far_.lower : far_.upper) = -terms.drift * near / (far * (far - near));
}

void SplitOperator::apply(const Plane& values, const Plane& base, Weights weights,
                          Plane& out) const {
  const int width = values.width();
  const double* weight = weight_.data();
  const double* lower = lower_.data();
  const double* upper = upper_.data();
  const double* mixed = mixed_.data();
  const double rate = rate_;
  for (int i = live_.first; i <= live_.last; ++i) {
    const Row row = rows_[i];
    const double cross = weights.mixed * row.mixed;
    const double* below = values[i - 1];
    const double* here = values[i];
    const double* above = values[i + 1];
    const double* given = base[i];
    double* result = out[i];
    for (int j = 0; j < width; j += 2) {
      const Pair centre = load(here + j);
      const Pair first =
          row.along(load(weight + j), load(below + j) - centre, load(above + j) - centre);
      const Pair second = load(lower + j) * (load(here + j - 1) - centre) +
                          load(upper + j) * (load(here + j + 1) - centre) - rate * centre;
      const Pair twist =
          (load(above + j + 1) - load(above + j - 1)) - (load(below + j + 1) - load(below + j - 1));
      store(result + j, weights.base * load(given + j) + weights.split * (first + second) +
                            cross * load(mixed + j) * twist);
    }
    add_far_terms(weights.split, here, result);
  }
}

void SplitOperator::add_far_terms(double weight, const double* values, double* sum) const {
  const std::size_t last = second_.size() - 1;
  sum[0] += weight * far_.lower * (values[2] - values[0]);
  sum[last] += weight * far_.upper * (values[last - 2] - values[last]);
}

void SplitOperator::factor(double step) {
  step_ = step;
  const int width = pivots_.width();
  const double* weight = weight_.data();
  for (int i = live_.first; i <= live_.last; ++i) {
    const Row row = rows_[i];
    const double* previous = links_[i - 1];
    double* pivots = pivots_[i];
    double* links = links_[i];
    for (int j = 0; j < width; j += 2) {
      const Pair lower = load(weight + j) * (step * row.diffusion.lower) + step * row.drift.lower;
      const Pair upper = load(weight + j) * (step * row.diffusion.upper) + step * row.drift.upper;
      const Pair pivot = 1.0 / (1.0 + upper + lower * (1.0 - load(previous + j)));
      store(pivots + j, pivot);
      store(links + j, upper * pivot);
    }
  }
  factor_second();
}

/// After elimination, x[j] = own·right[j] + previous·reduced[j − 1] + next·x[j + 1]. The first
/// unknown also has a link to x[2], and the last to reduced[last − 2].
void SplitOperator::factor_second() {
  const int last = static_cast<int>(second_.size()) - 1;
  for (int j = 0; j <= last; ++j) {
    double lower = step_ * lower_[j];
    double upper = step_ * upper_[j];
    const double far = step_ * (j == 0 ? far_.lower : j == last ? far_.upper : 0);
    double diagonal = 1 + step_ * rate_ + lower + upper + far;
    if (j == 1) upper += lower * far_links_.lower;
    if (j == last) lower += far * eliminations_[j - 2].next;
    if (j > 0) diagonal -= lower * eliminations_[j - 1].next;
    const double pivot = 1 / diagonal;
    eliminations_[j] = {pivot, lower * pivot, upper * pivot};
    if (j == 0) far_links_.lower = far * pivot;
    if (j == last) far_links_.upper = far * pivot;
  }
}

void SplitOperator::solve_second(Plane& x) {
  const int last = x.columns() - 1;
  const Elimination* eliminations = eliminations_.data();
  double* block = block_.data();
  const auto reduced = [block](int j, int pair) { return block + j * rows_in_block + 2 * pair; };
  for (int start = live_.first; start <= live_.last; start += rows_in_block) {
    // A short last block repeats its last row.
    std::array<double*, rows_in_block> out{};
    for (int k = 0; k < rows_in_block; ++k) {
      out[k] = x[std::min(start + k, live_.last)];
    }
    std::array<Pair, pairs_in_block> carried{};
    for (int j = 0; j <= last; ++j) {
      const Elimination row = eliminations[j];
#pragma GCC unroll 4
      for (int k = 0; k < pairs_in_block; ++k) {
        const Pair given = Pair{out[2 * k][j], out[2 * k + 1][j]};
        carried[k] = row.own * given + row.previous * carried[k];
        store(reduced(j, k), carried[k]);
      }
    }
    for (int k = 0; k < pairs_in_block; ++k) {
      store(reduced(last, k), carried[k] + far_links_.upper * load(reduced(last - 2, k)));
    }
    for (int j = last; j >= 0; --j) {
      const double next = eliminations[j].next;
#pragma GCC unroll 4
      for (int k = 0; k < pairs_in_block; ++k) {
        carried[k] = load(reduced(j, k)) + next * carried[k];
        out[2 * k][j] = carried[k][0];
        out[2 * k + 1][j] = carried[k][1];
      }
    }
    for (int k = 0; k < std::min(rows_in_block, live_.last + 1 - start); ++k) {
      out[k][0] += far_links_.lower * out[k][2];
    }
  }
}

void SplitOperator::solve(const Plane& right, Plane& x) {
  // The first factor must come first. It hardly diffuses at a low variance, so it could not damp
  // what the other solve had carried there from higher up.
  const std::array<double*, 2> edges{x[live_.first - 1], x[live_.last + 1]};
  const int columns = x.columns();
  for (int side = 0; side < 2; ++side) {
    double* given = &edge_values_[side * (columns + 2) + 1];
    std::copy_n(edges[side], columns, given);
    for (int j = 0; j < columns; ++j) {
      edges[side][j] -= step_ * (lower_[j] * (given[j - 1] - given[j]) +
                                 upper_[j] * (given[j + 1] - given[j]) - rate_ * given[j]);
    }
    add_far_terms(-step_, given, edges[side]);
  }
  solve_first(right, x);
  for (int side = 0; side < 2; ++side) {
    std::copy_n(&edge_values_[side * (columns + 2) + 1], columns, edges[side]);
  }
  solve_second(x);
}

void SplitOperator::solve_first(const Plane& right, Plane& x) const {
  const int width = x.width();
  const double* weight = weight_.data();
  for (int i = live_.first; i <= live_.last; ++i) {
    const double diffusion = step_ * rows_[i].diffusion.lower;
    const double drift = step_ * rows_[i].drift.lower;
    const double* previous = x[i - 1];
    const double* pivots = pivots_[i];
    const double* given = right[i];
    double* here = x[i];
    for (int j = 0; j < width; j += 2) {
      const Pair lower = load(weight + j) * diffusion + drift;
      store(here + j,
            (load(given + j) + underflow_guard + lower * load(previous + j)) * load(pivots + j));
    }
  }
  for (int i = live_.last; i >= live_.first; --i) {
    const double* next = x[i + 1];
    const double* links = links_[i];
    double* here = x[i];
    for (int j = 0; j < width; j += 2) {
      store(here + j, load(here + j) + load(links + j) * load(next + j));
    }
  }
}

}  // namespace variate::finite_difference::two_factor
