#pragma once

#include <optional>

#include "pricers/monte_carlo/exercise/regression.hpp"
#include "pricers/monte_carlo/exercise/regression_state.hpp"
#include "pricers/monte_carlo/path_pricers/european_values.hpp"
#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

namespace variate::monte_carlo {

inline constexpr int paths_per_fitting_path = 16;

/// How many paths the rule is fitted on, and stored for.
int count_fitting_paths(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

/// When to exercise. It is fitted on paths of its own, so on others it is a rule that a holder
/// could follow, and the price that it gives is biased low. A knock-in's is the rule of the option
/// that it becomes.
class ExerciseRule {
 public:
  /// With a `dispersion`, the fitting paths start from prices scattered by that deviation in the
  /// logarithm, so that the rule also serves nearby spots.
  ExerciseRule(const Problem& contract, const MonteCarlo& method, const TimeGrid& grid,
               double dispersion = 0, Recorder* recorder = nullptr);

  [[nodiscard]] bool is_dispersed() const { return dispersion_ > 0; }
  [[nodiscard]] const RegressionStateReader& reader() const { return reader_; }
  /// The market in which it was fitted.
  [[nodiscard]] const PricePath& price_path() const { return price_path_; }
  [[nodiscard]] bool exercises(int date, const RegressionState& state, int lane) const {
    return reader_.may_exercise(date, state, lane) && exceeds_continuation(date, state, lane);
  }

 private:
  /// One block of the fitting paths, on one date.
  struct Snapshot {
    RegressionState state;
    /// The discounted sum of the assets' forwards, which is a martingale.
    Lanes hedge;
  };
  /// What a knock-out did to that block since the exercise date before.
  struct Breaches {
    Lanes survival;
    Lanes rebates;
  };
  /// Empty where there is no choice to make, except at maturity.
  struct DateHistory {
    std::vector<Snapshot> blocks;
    std::vector<Breaches> breaches;
  };
  /// What a fitting path gets, and its hedge when it stops, under the rule for later dates.
  struct Stop {
    double premium;
    double hedge;
  };

  std::vector<DateHistory> simulate_history(const Problem& problem, const MonteCarlo& method,
                                            const TimeGrid& grid);
  /// `monitored` is the product if its barriers are monitored on the date, and otherwise null.
  /// Returns what it was fitted to.
  std::vector<Regression::Observation> fit_date(int date, const std::vector<Snapshot>& blocks,
                                                const Product* monitored, std::vector<Stop>& stops);
  /// Records the first of the paths that have a choice on a date.
  void record_fit(int date, double time, const std::vector<Regression::Observation>& observations,
                  Recorder& recorder) const;
  static void apply_breaches(const DateHistory& history, std::vector<Stop>& stops);
  [[nodiscard]] bool exceeds_continuation(int date, const RegressionState& state, int lane) const;
  /// The payoff less the European value, or just the payoff if there is none.
  [[nodiscard]] double premium(int date, const RegressionState& state, int lane) const;

  double dispersion_;
  bool is_formula_;
  RegressionStateReader reader_;
  PricePath price_path_;
  std::optional<EuropeanValues> european_;
  std::vector<Regression> continuation_;
};

/// Keeps references to the time grid and the rule. A dispersed rule may have been fitted to a
/// nearby problem, and is not asked about today.
PathPricerPointer early_exercise_pricer(const Problem& problem, const TimeGrid& grid,
                                        const ExerciseRule& rule);

}  // namespace variate::monte_carlo
