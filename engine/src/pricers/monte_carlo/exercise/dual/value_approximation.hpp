#pragma once

#include "pricers/monte_carlo/exercise/dual/nested_paths.hpp"
#include "pricers/monte_carlo/exercise/dual/nesting_plan.hpp"
#include "pricers/monte_carlo/exercise/dual/state_features.hpp"
#include "pricers/monte_carlo/exercise/regression_state.hpp"

namespace variate::monte_carlo {

/// What the contract is worth on an exercise date, discounted to today, to a path that was alive on
/// the exercise date before. It counts any rebate paid in between.
struct ContractValues {
  /// To one who holds the option: for a knock-in, one who has been knocked in.
  Lanes held{};
  /// To one who is still waiting for a knock-in.
  Lanes waiting{};
};

/// An approximation to the contract's value in every state, on each exercise date. It is fitted on
/// paths of its own. Nothing is biased by its errors: they only widen the interval.
class ValueApproximation {
 public:
  /// Keeps a reference to the time grid.
  ValueApproximation(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid);

  [[nodiscard]] const RegressionStateReader& reader() const { return reader_; }
  /// The next exercise date, or maturity.
  [[nodiscard]] int next_date(int date) const;

  /// On an exercise date or at maturity. The result lasts until the next call, as do the next two.
  const ContractValues& values(int date, const PathView& view);
  [[nodiscard]] const Lanes& payoffs() const { return payoffs_; }
  [[nodiscard]] const Lanes& continuation() const { return continuation_; }

  /// An unbiased estimate of the mean of `values` on the next date, given the paths on this one.
  void expect(int date, const Paths& paths, const Lanes& retained, int branches,
              Generator& generator, ContractValues& means);

 private:
  struct Snapshot {
    Paths paths;
    Lanes retained;
  };
  struct Fit {
    SplineRegression held;
    SplineRegression waiting;
  };

  [[nodiscard]] std::vector<std::vector<Snapshot>> simulate_states(const Problem& problem,
                                                                   const MonteCarlo& method,
                                                                   int blocks);
  void fit_date(int date, const std::vector<Snapshot>& snapshots, int branches,
                Generator& generator);
  [[nodiscard]] std::vector<SplineRegression::Bend> bends_on(int date, bool with_barriers) const;
  void pay(int date, const PricePath& price_path);
  void continue_beyond_fit(int date, const PathView& view);

  const TimeGrid& grid_;
  int last_;
  Product product_;
  /// The prices at which the payoff bends or jumps.
  std::vector<double> kinks_;
  RegressionStateReader reader_;
  StateFeatures features_;
  NestedPaths nested_;
  std::vector<Fit> fits_;

  SplineInputs inputs_;
  Lanes payoffs_{};
  Lanes continuation_{};
  ContractValues values_;
};

}  // namespace variate::monte_carlo
