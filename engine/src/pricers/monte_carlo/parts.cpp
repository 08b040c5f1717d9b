#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/monte_carlo.hpp"
#include "pricers/monte_carlo/multilevel/multilevel.hpp"
#include "pricers/monte_carlo/simulator.hpp"
#include "pricers/monte_carlo/statistics/estimator.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

// A part is an accumulator's numbers, and then its own place in the run.

namespace variate::monte_carlo {
namespace {

SimulationPart simulate_part(Simulator& simulator, const SampleLayout& layout, int part) {
  Accumulator sums;
  int block = part * layout.blocks_per_part;
  for (int left = layout.paths_in_part(part); left > 0; left -= block_size) {
    sums.merge(Accumulator::of(simulator.simulate(block++), std::min(left, block_size), layout));
  }
  SimulationPart numbers = sums.to_numbers();
  if (!std::all_of(numbers.begin(), numbers.end(), [](double x) { return std::isfinite(x); })) {
    throw InputError("method.kind", "The simulated payoffs overflow. Try another method.");
  }
  numbers.push_back(part);
  return numbers;
}

Accumulator read_part(const SimulationPart& numbers, const MonteCarlo& method, int part) {
  const SampleLayout layout(method);
  if (!numbers.empty() && numbers.back() == part) {
    const auto sums = Accumulator::from_numbers(std::span(numbers.data(), numbers.size() - 1),
                                                layout, controls_of(method).size());
    const int paths = layout.paths_in_part(part);
    const int groups = layout.batched ? 0 : paths / layout.group;
    if (sums && sums->paths.count() == paths && sums->groups.count() == groups) return *sums;
  }
  const Path parts{nullptr, "parts"};
  Path{&parts, "", static_cast<std::size_t>(part)}.reject("must be part " + to_text(part) +
                                                          " of this request's run, unchanged");
}

}  // namespace

int count_parts(const Problem& /*problem*/, const MonteCarlo& method) {
  return SampleLayout(method).parts;
}

std::vector<SimulationPart> simulate_parts(const Problem& problem, const MonteCarlo& method,
                                           int first, int count) {
  const SampleLayout layout(method);
  if (first < 0 || first >= layout.parts) {
    throw InputError("first", "first must be from 0 to " + to_text(layout.parts - 1) + ".");
  }
  if (count < 1 || count > layout.parts - first) {
    throw InputError("count", "count must be from 1 to " + to_text(layout.parts - first) + ".");
  }
  if (method.multilevel) return MultilevelRun(problem, method).simulate_parts(first, count);
  const TimeGrid grid = make_time_grid(problem, method);
  Simulator simulator(problem, method, grid, fit_exercise_rule(problem, method, grid));
  std::vector<SimulationPart> parts(count);
  for (int index = 0; index < count; ++index) {
    parts[index] = simulate_part(simulator, layout, first + index);
  }
  return parts;
}

Result join_parts(const Problem& problem, const MonteCarlo& method,
                  const std::vector<SimulationPart>& parts) {
  const SampleLayout layout(method);
  const int count = static_cast<int>(parts.size());
  if (count < 1 || count > layout.parts) {
    throw InputError("parts", "parts must have from 1 to " + to_text(layout.parts) + " entries.");
  }
  if (method.multilevel) return MultilevelRun(problem, method).join(parts);
  Accumulator total;
  for (int part = 0; part < count; ++part) total.merge(read_part(parts[part], method, part));
  const TimeGrid grid = make_time_grid(problem, method);
  return with_warnings(Estimator(problem, method, grid)(total));
}

}  // namespace variate::monte_carlo
