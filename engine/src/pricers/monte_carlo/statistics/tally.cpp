#include "pricers/monte_carlo/statistics/tally.hpp"

#include <cmath>

namespace variate::monte_carlo {
namespace {

/// In the order in which a part holds them.
std::vector<double*> numbers_in(Tally& tally, const Layout& layout) {
  std::vector<double*> numbers{&tally.paying, &tally.excess_growth, &tally.excess_growth_squares};
  const auto add = [&](std::span<double> values) {
    for (double& value : values) numbers.push_back(&value);
  };
  for (Moments* moments : {&tally.paths, &tally.groups}) {
    numbers.insert(numbers.end(), {&moments->count, &moments->target, &moments->control});
    add(moments->second);
    add(moments->third);
  }
  if (layout.batched) {
    add(tally.batch_targets);
    add(tally.batch_controls);
  }
  return numbers;
}

Moments moments_of_groups(const Outcomes& outcomes, int count, int group) {
  Lanes targets{};
  Lanes controls{};
  for (int lane = 0; lane < count; ++lane) {
    targets[lane / group] += outcomes.target[lane] / group;
    controls[lane / group] += outcomes.control[lane] / group;
  }
  return Moments::of(std::span(targets.data(), count / group),
                     std::span(controls.data(), count / group));
}

}  // namespace

Tally Tally::of(const Outcomes& outcomes, int count, const Layout& layout) {
  Tally tally;
  tally.paths = Moments::of(std::span(outcomes.target.data(), count),
                            std::span(outcomes.control.data(), count));
  for (int lane = 0; lane < count; ++lane) {
    tally.paying += outcomes.target[lane] != 0 ? 1 : 0;
    const double excess = outcomes.growth[lane] - 1;
    tally.excess_growth += excess;
    tally.excess_growth_squares += excess * excess;
  }
  if (layout.batched) {
    for (int lane = 0; lane < count; ++lane) {
      const int batch = lane / layout.paths_per_draw % batch_count;
      tally.batch_targets[batch] += outcomes.target[lane];
      tally.batch_controls[batch] += outcomes.control[lane];
    }
  } else {
    tally.groups =
        layout.group == 1 ? tally.paths : moments_of_groups(outcomes, count, layout.group);
  }
  return tally;
}

void Tally::merge(const Tally& other) {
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

Moments Tally::samples(const Layout& layout) const {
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

std::vector<double> Tally::to_numbers(const Layout& layout) const {
  Tally copy = *this;
  std::vector<double> numbers;
  for (const double* number : numbers_in(copy, layout)) numbers.push_back(*number);
  return numbers;
}

std::optional<Tally> Tally::from_numbers(std::span<const double> numbers, const Layout& layout) {
  Tally tally;
  const std::vector<double*> places = numbers_in(tally, layout);
  if (places.size() != numbers.size()) return std::nullopt;
  for (std::size_t index = 0; index < places.size(); ++index) {
    if (!std::isfinite(numbers[index])) return std::nullopt;
    *places[index] = numbers[index];
  }
  return tally;
}

}  // namespace variate::monte_carlo
