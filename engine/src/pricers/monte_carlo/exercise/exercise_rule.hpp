#pragma once

#include <optional>

#include "pricers/monte_carlo/exercise/regression.hpp"
#include "pricers/monte_carlo/exercise/regression_state.hpp"
#include "pricers/monte_carlo/path_pricers/european_values.hpp"
#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

namespace variate::monte_carlo {

/// How many paths the rule is fitted on, and stored for.
int count_fitting_paths(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

/// When to exercise, by Longstaff and Schwartz (2001). It is fitted on paths of its own, so on
/// others it is a rule that a holder could follow, and the price that it gives is biased low.
///
/// Where the European value has a closed form, only the premium over it is fitted (Rasmussen,
/// 2005).
class ExerciseRule {
 public:
  ExerciseRule(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

  [[nodiscard]] const RegressionStateReader& reader() const { return reader_; }
  [[nodiscard]] bool exercises(int date, const RegressionState& state, int lane) const;

 private:
  /// One block of the fitting paths, on one date.
  struct Snapshot {
    RegressionState state;
    /// The discounted sum of the assets' forwards, which is a martingale.
    Lanes hedge;
  };
  /// For each date, its blocks. Empty where there is no choice to make, except at maturity.
  using History = std::vector<std::vector<Snapshot>>;
  /// Where a fitting path stops, under the rule for later dates.
  struct Stop {
    double premium;
    double hedge;
  };

  History simulate_history(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);
  void fit_date(int date, const std::vector<Snapshot>& blocks, std::vector<Stop>& stops);
  /// The payoff less the European value, or just the payoff if there is none.
  [[nodiscard]] double premium(int date, const RegressionState& state, int lane) const;

  RegressionStateReader reader_;
  std::optional<EuropeanValues> european_;
  std::vector<Regression> continuation_;
};

/// Keeps references to the time grid and the rule.
PathPricerPointer early_exercise_pricer(const Problem& problem, const TimeGrid& grid,
                                        const ExerciseRule& rule);

}  // namespace variate::monte_carlo
