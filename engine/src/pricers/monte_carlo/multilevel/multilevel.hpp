#pragma once

#include "pricers/monte_carlo/multilevel/level.hpp"
#include "pricers/monte_carlo/multilevel/plan.hpp"
#include "variate/simulation.hpp"

namespace variate::monte_carlo {

/// Multilevel Monte Carlo (Giles, 2008): the price on coarse steps from many paths, plus what each
/// halving of the steps adds to it, from fewer and fewer.
///
/// Every part holds its share of every level, so the start of a run is itself a run.
class MultilevelRun {
 public:
  /// Keeps a reference to the problem.
  MultilevelRun(const Problem& problem, const MonteCarlo& method);

  Result price(Recorder* recorder = nullptr) {
    return join(simulate_parts(0, layout_.parts, recorder), recorder);
  }

  std::vector<SimulationPart> simulate_parts(int first, int count, Recorder* recorder = nullptr);
  /// Throws an InputError on a part that is not this run's.
  Result join(const std::vector<SimulationPart>& parts, Recorder* recorder = nullptr) const;

 private:
  SimulationPart simulate_part(int part, Recorder* recorder);
  /// The first of a level's blocks that is in this part or a later one.
  [[nodiscard]] int first_block(int level, int part) const;
  [[nodiscard]] bool add_part(std::span<const double> numbers, int part,
                              std::vector<Accumulator>& totals) const;
  [[nodiscard]] Result estimate(const std::vector<Accumulator>& totals) const;
  void record(const std::vector<Accumulator>& totals, Recorder& recorder) const;

  const Problem& problem_;
  MonteCarlo method_;
  SampleLayout layout_;
  MultilevelPlan plan_;
  /// Made when first needed.
  std::vector<std::unique_ptr<Level>> levels_;
};

}  // namespace variate::monte_carlo
