#pragma once

#include <memory>

#include "pricers/monte_carlo/exercise/exercise_rule.hpp"
#include "pricers/monte_carlo/processes/walk.hpp"
#include "pricers/monte_carlo/statistics/tally.hpp"

namespace variate::monte_carlo {

/// The exercise rule, which depends on neither the control nor the variance reduction. Null where
/// the contract is held to maturity.
using SharedRule = std::shared_ptr<const ExerciseRule>;
SharedRule fit_rule(const Problem& problem, const MonteCarlo& method, const Timeline& timeline);

/// Prices any block of a run's paths.
class Simulator {
 public:
  /// Keeps references to the problem and the timeline.
  Simulator(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
            SharedRule rule);

  const Outcomes& simulate(int block, Recorder* recorder = nullptr);

 private:
  void weigh_outcomes();

  const Problem& problem_;
  const Timeline& timeline_;
  int paths_;
  SharedRule rule_;
  ClaimPointer target_;
  ClaimPointer control_;
  Tilt tilt_;
  Walk walk_;
  Outcomes outcomes_;
};

}  // namespace variate::monte_carlo
