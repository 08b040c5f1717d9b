#include "pricers/monte_carlo/statistics/accumulator.hpp"

#include <cmath>

namespace variate::monte_carlo {
namespace {

/// In the order in which a part holds them.
std::vector<double*> numbers_in(Accumulator& sums, const SampleLayout& layout) {
  std::vector<double*> numbers{&sums.paying, &sums.excess_growth, &sums.excess_growth_squares};
  const auto add = [&](std::span<double> values) {
    for (double& value : values) numbers.push_back(&value);
  };
  for (Moments* moments : {&sums.paths, &sums.groups}) {
    numbers.insert(numbers.end(), {&moments->count, &moments->target, &moments->control});
    add(moments->second);
    add(moments->third);
  }
  if (layout.batched) {
    add(sums.batch_targets);
    add(sums.batch_controls);
  }
  return numbers;
}

Moments moments_of_groups(const PathValues& values, int count, int group) {
  Lanes targets{};
  Lanes controls{};
  for (int lane = 0; lane < count; ++lane) {
    targets[lane / group] += values.target[lane] / group;
    controls[lane / group] += values.control[lane] / group;
  }
  return Moments::of(std::span(targets.data(), count / group),
                     std::span(controls.data(), count / group));
}

}  // namespace

Accumulator Accumulator::of(const PathValues& values, int count, const SampleLayout& layout) {
  Accumulator sums;
  sums.paths =
      Moments::of(std::span(values.target.data(), count), std::span(values.control.data(), count));
  for (int lane = 0; lane < count; ++lane) {
    sums.paying += values.target[lane] != 0 ? 1 : 0;
    const double excess = values.growth[lane] - 1;
    sums.excess_growth += excess;
    sums.excess_growth_squares += excess * excess;
  }
  if (layout.batched) {
    for (int lane = 0; lane < count; ++lane) {
      const int batch = lane / layout.paths_per_draw % batch_count;
      sums.batch_targets[batch] += values.target[lane];
      sums.batch_controls[batch] += values.control[lane];
    }
  } else {
    sums.groups = layout.group == 1 ? sums.paths : moments_of_groups(values, count, layout.group);
  }
  return sums;
}

void Accumulator::merge(const Accumulator& other) {
  paths.merge(other.paths);
  groups.merge(other.groups);
  for (int batch = 0; batch < batch_count; ++batch) {
    batch_targets[batch] += other.batch_targets[batch];
    batch_controls[batch] += other.batch_controls[batch];
  }
  paying += other.paying;
  excess_growth += other.excess_growth;
  excess_growth_squares += other.excess_growth_squares;
}

Moments Accumulator::samples(const SampleLayout& layout) const {
  if (!layout.batched) return groups;
  auto targets = batch_targets;
  auto controls = batch_controls;
  int used = 0;
  for (; used < batch_count; ++used) {
    const int size =
        layout.paths_per_draw * layout.draws_in_batch(used, static_cast<int>(paths.count));
    if (size == 0) break;
    targets[used] /= size;
    controls[used] /= size;
  }
  return Moments::of(std::span(targets.data(), used), std::span(controls.data(), used));
}

std::vector<double> Accumulator::to_numbers(const SampleLayout& layout) const {
  Accumulator copy = *this;
  std::vector<double> numbers;
  for (const double* number : numbers_in(copy, layout)) numbers.push_back(*number);
  return numbers;
}

std::optional<Accumulator> Accumulator::from_numbers(std::span<const double> numbers,
                                                     const SampleLayout& layout) {
  Accumulator sums;
  const std::vector<double*> places = numbers_in(sums, layout);
  if (places.size() != numbers.size()) return std::nullopt;
  for (std::size_t index = 0; index < places.size(); ++index) {
    if (!std::isfinite(numbers[index])) return std::nullopt;
    *places[index] = numbers[index];
  }
  return sums;
}

}  // namespace variate::monte_carlo
