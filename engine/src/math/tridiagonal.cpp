#include "math/tridiagonal.hpp"

#include <algorithm>
#include <cmath>

#include "math/simd.hpp"

namespace variate {

void Tridiagonal::Recurrence::resize(std::size_t size) {
  for (auto* weights : {&own, &link, &next, &far_link}) weights->resize(size);
}

template <int step>
void Tridiagonal::Recurrence::look_ahead() {
  for (int j = 1; j + 1 < std::ssize(own); ++j) {
    next[j] = link[j] * own[j - step];
    far_link[j] = link[j] * link[j - step];
  }
}

/// Looking two entries back makes the odd and the even entries independent, so they go as a pair.
/// Each pass finds two pairs from the one before them, which halves the chain that must be waited
/// for.
template <int step>
void Tridiagonal::Recurrence::run(const double* source, double* out, int first, int count) const {
  using simd::load;
  int j = first;
  const auto single = [&] { out[j] = own[j] * source[j] + link[j] * out[j - step]; };
  if (count <= 0) return;
  single();
  j += step;
  const int passes = (count - 1) / 4;
  if (passes > 0) {
    // The pointers stay below all that a pass reads, since only positive offsets cost nothing.
    constexpr int nearer = step > 0 ? 1 : 2;
    constexpr int farther = nearer + 2 * step;
    const int base = step > 0 ? j - 1 : j - 3;
    const double* own_weights = own.data() + base;
    const double* next_weights = next.data() + base;
    const double* far_links = far_link.data() + base;
    const double* from = source + base;
    double* to = out + base;
    const auto inflow = [&](int at) {
      return load(own_weights + at) * load(from + at) +
             load(next_weights + at) * load(from + (at - step));
    };
    simd::Pair pair = load(to + (nearer - 2 * step));
    for (int left = passes;;) {
      const simd::Pair near_inflow = inflow(nearer);
      const simd::Pair near_link = load(far_links + nearer);
      const simd::Pair link_on = load(far_links + farther);
      const simd::Pair far_inflow = inflow(farther) + link_on * near_inflow;
      simd::store(to + nearer, near_inflow + near_link * pair);
      pair = far_inflow + link_on * near_link * pair;
      simd::store(to + farther, pair);
      if (--left == 0) break;
      own_weights += 4 * step;
      next_weights += 4 * step;
      far_links += 4 * step;
      from += 4 * step;
      to += 4 * step;
    }
    j += 4 * step * passes;
  }
  for (int left = (count - 1) % 4; left > 0; --left, j += step) single();
}

std::span<Tridiagonal::Row> Tridiagonal::reset(std::size_t size) {
  rows_.resize(size);
  reduced_.resize(size);
  from_low_.factored = from_high_.factored = false;
  return rows_;
}

template <int direction>
void Tridiagonal::factor(Sweep& sweep) const {
  const int last = static_cast<int>(rows_.size()) - 2;
  sweep.elimination.resize(rows_.size());
  sweep.substitution.resize(rows_.size());
  double link = 0;
  for (int j = direction > 0 ? last : 1; j >= 1 && j <= last; j -= direction) {
    const Row& row = rows_[j];
    const double beyond = direction > 0 ? row.upper : row.lower;
    const double nearer = direction > 0 ? row.lower : row.upper;
    const double scale = 1 / (row.diagonal + beyond * link);
    link = -nearer * scale;
    sweep.elimination.own[j] = scale;
    sweep.elimination.link[j] = -beyond * scale;
    sweep.substitution.own[j] = 1;
    sweep.substitution.link[j] = link;
  }
  sweep.elimination.look_ahead<-direction>();
  sweep.substitution.look_ahead<direction>();
  sweep.factored = true;
}

/// Reduces the `count` rows nearest to the far end.
template <int direction>
const Tridiagonal::Sweep& Tridiagonal::eliminate(Input right, Input x, int count) {
  Sweep& sweep = direction > 0 ? from_low_ : from_high_;
  if (!sweep.factored) factor<direction>(sweep);
  const int far = direction > 0 ? static_cast<int>(x.size()) - 1 : 0;
  reduced_[far] = x[far];
  sweep.elimination.run<-direction>(right.data(), reduced_.data(), far - direction, count);
  return sweep;
}

void Tridiagonal::solve(Input right, std::span<double> x) {
  const int count = static_cast<int>(x.size()) - 2;
  eliminate<1>(right, x, count).substitution.run<1>(reduced_.data(), x.data(), 1, count);
}

template <int direction>
int Tridiagonal::sweep_from_run(int run, Input right, Input floor, std::span<double> x) {
  const int count = static_cast<int>(x.size()) - 2;
  const auto index = [count](int depth) { return direction > 0 ? depth : count + 1 - depth; };
  const Sweep& sweep = eliminate<direction>(right, x, count - run);
  const auto binds = [&](int j, Input nearer) {
    return reduced_[j] + sweep.substitution.link[j] * nearer[j - direction] <= floor[j];
  };
  for (; run > 0; --run) {
    sweep.elimination.run<-direction>(right.data(), reduced_.data(), index(run), 1);
    if (binds(index(run), floor)) break;
  }
  const int lowest = direction > 0 ? 1 : index(run);
  std::copy_n(floor.begin() + lowest, run, x.begin() + lowest);
  for (; run < count && binds(index(run + 1), x); ++run) x[index(run + 1)] = floor[index(run + 1)];
  sweep.substitution.run<direction>(reduced_.data(), x.data(), index(run + 1), count - run);
  return run;
}

int Tridiagonal::solve_with_floor_from(End end, int run, Input right, Input floor,
                                       std::span<double> x) {
  return end == End::low ? sweep_from_run<1>(run, right, floor, x)
                         : sweep_from_run<-1>(run, right, floor, x);
}

template <int direction>
void Tridiagonal::sweep_with_floor(Input right, Input floor, std::span<double> x) {
  const int count = static_cast<int>(x.size()) - 2;
  const double* link = eliminate<direction>(right, x, count).substitution.link.data();
  const double* reduced = reduced_.data();
  int j = direction > 0 ? 0 : count + 1;
  double value = x[j];
  for (int left = count; left > 0; --left) {
    j += direction;
    x[j] = value = std::max(reduced[j] + link[j] * value, floor[j]);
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
