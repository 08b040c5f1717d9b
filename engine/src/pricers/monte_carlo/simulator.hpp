#pragma once

#include <memory>

#include "pricers/monte_carlo/exercise/exercise_rule.hpp"
#include "pricers/monte_carlo/processes/path_generator.hpp"
#include "pricers/monte_carlo/statistics/accumulator.hpp"

namespace variate::monte_carlo {

/// The exercise rule, which depends on neither the control nor the variance reduction. Null where
/// the contract is held to maturity, and with an upper bound, whose pricer has a rule of its own.
using SharedRule = std::shared_ptr<const ExerciseRule>;
SharedRule fit_exercise_rule(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                             Recorder* recorder = nullptr);

class DualPricer;

/// Prices any block of a run's paths.
class Simulator {
 public:
  /// Keeps references to the problem and the time grid.
  Simulator(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
            SharedRule rule);

  /// Keeps a reference to the source.
  void take_normals_from(NormalSource& source) { path_generator_.take_normals_from(source); }

  const PathValues& simulate(int block, Recorder* recorder = nullptr);

 private:
  struct ControlPricer {
    Control kind;
    PathPricerPointer pricer;
    /// The model's own, or a twin's.
    const Paths* paths;
  };

  void collect_values(int block);
  void weight_values();
  void record_values(int count, Recorder& recorder) const;

  const Problem& problem_;
  const TimeGrid& grid_;
  int paths_;
  SharedRule rule_;
  PathPricerPointer target_;
  /// The target, if there is an upper bound.
  DualPricer* dual_ = nullptr;
  std::vector<ControlPricer> controls_;
  Tilt tilt_;
  PathGenerator path_generator_;
  PathValues values_;
};

}  // namespace variate::monte_carlo
