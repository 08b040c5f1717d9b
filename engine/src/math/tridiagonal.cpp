#include "math/tridiagonal.hpp"

#include <algorithm>
#include <cmath>

namespace variate {
namespace {

/// A pointer that reaches entry k from the near end as [direction·k].
template <int direction, class Number>
Number* near_end(std::span<Number> entries) {
  return direction > 0 ? &entries.front() : &entries.back();
}

/// x[k] = y[k] + nearer·x[k−1] from `first` up to `last`, handing each x to `store`. Two rows go
/// at a time, which halves the chain of operations that wait on each other.
template <class Factor, class Store>
void substitute(const Factor* factor, const double* y, double previous, int first, int last,
                const Store& store) {
  int k = first;
  for (; k < last; k += 2) {
    const double one = factor[k].nearer;
    const double two = factor[k + 1].nearer;
    const double here = y[k];
    const double next = (y[k + 1] + two * here) + (two * one) * previous;
    store(k, here + one * previous);
    store(k + 1, next);
    previous = next;
  }
  if (k == last) store(k, y[k] + factor[k].nearer * previous);
}

}  // namespace

std::span<Tridiagonal::Row> Tridiagonal::reset(std::size_t size) {
  rows_.resize(size);
  reduced_.resize(size);
  from_low_.clear();
  from_high_.clear();
  return rows_;
}

template <int direction>
const Tridiagonal::Factor* Tridiagonal::factors() {
  std::vector<Factor>& factor = direction > 0 ? from_low_ : from_high_;
  if (!factor.empty()) return factor.data();
  factor.resize(rows_.size());
  const Row* rows = near_end<direction>(std::span(rows_));
  for (int k = static_cast<int>(rows_.size()) - 2; k > 0; --k) {
    const Row& row = rows[direction * k];
    const double beyond = direction > 0 ? row.upper : row.lower;
    const double nearer = direction > 0 ? row.lower : row.upper;
    const double scale = 1 / (row.diagonal + beyond * factor[k + 1].nearer);
    factor[k] = {scale, -beyond * scale, -nearer * scale};
  }
  return factor.data();
}

template <int direction>
void Tridiagonal::eliminate(Input right, double far_value, int nearest) {
  const Factor* factor = factors<direction>();
  const double* r = near_end<direction>(right);
  double* y = reduced_.data();
  int k = static_cast<int>(rows_.size()) - 1;
  double previous = y[k] = far_value;
  for (--k; k > nearest; k -= 2) {
    const double one = factor[k].beyond;
    const double two = factor[k - 1].beyond;
    const double here = factor[k].scale * r[direction * k];
    const double next = factor[k - 1].scale * r[direction * (k - 1)];
    y[k] = here + one * previous;
    previous = y[k - 1] = (next + two * here) + (two * one) * previous;
  }
  if (k == nearest) y[k] = factor[k].scale * r[direction * k] + factor[k].beyond * previous;
}

void Tridiagonal::solve(Input right, std::span<double> x) {
  eliminate<1>(right, x.back(), 1);
  substitute(factors<1>(), reduced_.data(), x.front(), 1, static_cast<int>(x.size()) - 2,
             [out = x.data()](int k, double value) { out[k] = value; });
}

template <int direction>
int Tridiagonal::sweep_from_run(int run, Input right, Input floor, std::span<double> x) {
  const int last = static_cast<int>(x.size()) - 2;
  const Factor* factor = factors<direction>();
  const double* r = near_end<direction>(right);
  const double* bound = near_end<direction>(floor);
  double* out = near_end<direction>(x);
  double* y = reduced_.data();
  const auto binds = [&](int k, double nearer_value) {
    return y[k] + factor[k].nearer * nearer_value <= bound[direction * k];
  };
  eliminate<direction>(right, out[direction * (last + 1)], run + 1);
  for (; run > 0; --run) {
    y[run] = factor[run].scale * r[direction * run] + factor[run].beyond * y[run + 1];
    if (binds(run, bound[direction * (run - 1)])) break;
  }
  const int start = direction > 0 ? 1 : last + 1 - run;
  std::copy_n(floor.begin() + start, run, x.begin() + start);
  for (; run < last && binds(run + 1, out[direction * run]); ++run) {
    out[direction * (run + 1)] = bound[direction * (run + 1)];
  }
  substitute(factor, y, out[direction * run], run + 1, last,
             [out](int k, double value) { out[direction * k] = value; });
  return run;
}

int Tridiagonal::solve_with_floor_from(End end, int run, Input right, Input floor,
                                       std::span<double> x) {
  return end == End::low ? sweep_from_run<1>(run, right, floor, x)
                         : sweep_from_run<-1>(run, right, floor, x);
}

template <int direction>
void Tridiagonal::sweep_with_floor(Input right, Input floor, std::span<double> x) {
  const int last = static_cast<int>(x.size()) - 2;
  const Factor* factor = factors<direction>();
  const double* bound = near_end<direction>(floor);
  double* out = near_end<direction>(x);
  eliminate<direction>(right, out[direction * (last + 1)], 1);
  double value = out[0];
  for (int k = 1; k <= last; ++k) {
    value = std::max(reduced_[k] + factor[k].nearer * value, bound[direction * k]);
    out[direction * k] = value;
  }
}

/// Marks the rows that belong on the floor, and says whether `x` falls short of any other row.
bool Tridiagonal::release_from_floor(Input right, Input floor, Input x) {
  constexpr double rounding = 1e-14;
  bool falls_short = false;
  for (std::size_t j = 1; j + 1 < x.size(); ++j) {
    const Row& row = rows_[j];
    const double own = row.diagonal * x[j];
    const double shortfall = right[j] - (row.lower * x[j - 1] + own + row.upper * x[j + 1]);
    const bool is_short = shortfall > rounding * (std::abs(own) + std::abs(right[j]));
    on_floor_[j] = static_cast<char>(x[j] <= floor[j] && !is_short);
    falls_short |= is_short;
  }
  return falls_short;
}

void Tridiagonal::solve_with_held_rows(Input right, Input floor, std::span<double> x) {
  const std::size_t last = x.size() - 2;
  std::vector<double>& nearer = scratch_;
  reduced_[last + 1] = x.back();
  nearer[last + 1] = 0;
  for (std::size_t j = last; j > 0; --j) {
    const Row& row = rows_[j];
    const double scale = on_floor_[j] != 0 ? 0 : 1 / (row.diagonal + row.upper * nearer[j + 1]);
    reduced_[j] = on_floor_[j] != 0 ? floor[j] : scale * (right[j] - row.upper * reduced_[j + 1]);
    nearer[j] = -row.lower * scale;
  }
  for (std::size_t j = 1; j <= last; ++j) {
    x[j] = std::max(reduced_[j] + nearer[j] * x[j - 1], floor[j]);
  }
}

void Tridiagonal::solve_with_floor(Input right, Input floor, std::span<double> x) {
  // A sweep from either end is a lower bound, and the larger of the two is exact when the floor
  // binds on one run (Le Floc'h's double sweep). Policy iteration raises it in every other case.
  scratch_.assign(x.begin(), x.end());
  on_floor_.resize(x.size());
  sweep_with_floor<1>(right, floor, x);
  sweep_with_floor<-1>(right, floor, scratch_);
  for (std::size_t j = 1; j + 1 < x.size(); ++j) x[j] = std::max(x[j], scratch_[j]);
  constexpr int most_iterations = 64;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    if (!release_from_floor(right, floor, x)) break;
    solve_with_held_rows(right, floor, x);
  }
}

}  // namespace variate
