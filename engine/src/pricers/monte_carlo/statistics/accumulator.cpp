#include "pricers/monte_carlo/statistics/accumulator.hpp"

#include <cmath>

namespace variate::monte_carlo {
namespace {

using Variables = std::vector<const double*>;

/// In the order in which a part holds them.
std::vector<double*> numbers_in(Accumulator& sums) {
  std::vector<double*> numbers{&sums.paying, &sums.excess_growth, &sums.excess_growth_squares};
  for (JointMoments* moments : {&sums.paths, &sums.groups, &sums.payoffs, &sums.gaps}) {
    moments->list_numbers(numbers);
  }
  for (auto& batches : sums.batches) {
    for (double& sum : batches) numbers.push_back(&sum);
  }
  return numbers;
}

JointMoments moments_of_groups(Variables variables, int count, int group) {
  std::vector<Lanes> means(variables.size());
  for (std::size_t variable = 0; variable < variables.size(); ++variable) {
    for (int lane = 0; lane < count; ++lane) {
      means[variable][lane / group] += variables[variable][lane] / group;
    }
    variables[variable] = means[variable].data();
  }
  return JointMoments::of(variables, count / group);
}

}  // namespace

Accumulator Accumulator::of(const PathValues& values, int count, const SampleLayout& layout) {
  Variables variables{values.target.data()};
  for (const Lanes& control : values.controls) variables.push_back(control.data());
  Accumulator sums;
  sums.paths = JointMoments::of(variables, count);
  if (values.payoff) sums.payoffs = JointMoments::of(Variables{values.payoff->data()}, count);
  if (values.gap) sums.gaps = moments_of_groups({values.gap->data()}, count, layout.paths_per_draw);
  const Lanes& payoffs = values.payoff ? *values.payoff : values.target;
  for (int lane = 0; lane < count; ++lane) {
    sums.paying += payoffs[lane] != 0 ? 1 : 0;
    const double excess = values.growth[lane] - 1;
    sums.excess_growth += excess;
    sums.excess_growth_squares += excess * excess;
  }
  if (!layout.batched) {
    sums.groups =
        layout.group == 1 ? sums.paths : moments_of_groups(variables, count, layout.group);
    return sums;
  }
  sums.batches.resize(variables.size());
  for (std::size_t variable = 0; variable < variables.size(); ++variable) {
    for (int lane = 0; lane < count; ++lane) {
      sums.batches[variable][lane / layout.paths_per_draw % batch_count] +=
          variables[variable][lane];
    }
  }
  return sums;
}

void Accumulator::merge(const Accumulator& other) {
  paths.merge(other.paths);
  groups.merge(other.groups);
  payoffs.merge(other.payoffs);
  gaps.merge(other.gaps);
  if (batches.empty()) batches.resize(other.batches.size());
  for (std::size_t variable = 0; variable < other.batches.size(); ++variable) {
    for (int batch = 0; batch < batch_count; ++batch) {
      batches[variable][batch] += other.batches[variable][batch];
    }
  }
  paying += other.paying;
  excess_growth += other.excess_growth;
  excess_growth_squares += other.excess_growth_squares;
}

JointMoments Accumulator::samples(const SampleLayout& layout) const {
  if (!layout.batched) return groups;
  auto means = batches;
  int used = 0;
  for (; used < batch_count; ++used) {
    const int size =
        layout.paths_per_draw * layout.draws_in_batch(used, static_cast<int>(paths.count()));
    if (size == 0) break;
    for (auto& variable : means) variable[used] /= size;
  }
  Variables variables;
  for (const auto& variable : means) variables.push_back(variable.data());
  return JointMoments::of(variables, used);
}

std::vector<double> Accumulator::to_numbers() const {
  Accumulator copy = *this;
  std::vector<double> numbers;
  for (const double* number : numbers_in(copy)) numbers.push_back(*number);
  return numbers;
}

std::optional<Accumulator> Accumulator::from_numbers(std::span<const double> numbers,
                                                     const SampleLayout& layout,
                                                     std::size_t controls) {
  Accumulator sums;
  sums.paths = JointMoments(1 + controls);
  if (layout.batched) {
    sums.batches.resize(1 + controls);
  } else {
    sums.groups = sums.paths;
  }
  const std::vector<double*> places = numbers_in(sums);
  if (places.size() != numbers.size()) return std::nullopt;
  for (std::size_t index = 0; index < places.size(); ++index) {
    if (!std::isfinite(numbers[index])) return std::nullopt;
    *places[index] = numbers[index];
  }
  return sums;
}

}  // namespace variate::monte_carlo
