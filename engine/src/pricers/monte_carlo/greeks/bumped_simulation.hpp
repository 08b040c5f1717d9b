#pragma once

#include <array>
#include <functional>
#include <span>
#include <string>

#include "math/polynomial.hpp"
#include "pricers/monte_carlo/greeks/estimators.hpp"
#include "pricers/monte_carlo/multilevel/plan.hpp"
#include "pricers/monte_carlo/simulator.hpp"

namespace variate::monte_carlo {

/// The simulation that reprices a problem for its Greeks. Every bump has the same random numbers,
/// and each difference has a standard error.
class BumpedSimulation {
 public:
  using Input = GreekInput;

  /// `result` is what the method gave. For `auto` it chooses a simulation of its own.
  BumpedSimulation(const Problem& problem, const Method& method, Result result);

  [[nodiscard]] const MonteCarlo& method() const { return method_; }
  /// The bump to use, as a share of the distance over which the price bends.
  [[nodiscard]] double bump_share(Input input) const;

  /// Whether delta needs a difference of its own, by `Input::spot_slope`.
  [[nodiscard]] bool takes_delta_apart() const {
    return method_.greek_estimator == GreekEstimator::pathwise;
  }

  /// At a change of 0, from the problems at equally spaced changes.
  Derivatives differentiate(Input input, std::span<const double> changes,
                            const std::function<Problem(double)>& problem_at);

  /// Sets the standard errors of the Greeks so far and, with a control, their plain values.
  void report(Result& result) const;

  /// Why the Greeks so far are rough. Empty if there is no sign that they are.
  [[nodiscard]] std::optional<std::string> roughness() const;

 private:
  struct Repricing {
    double price = 0;
    double plain = 0;
    /// The estimates of independent batches of the first paths.
    std::vector<double> batches;
    bool exercised_today = false;
  };

  /// One Greek. `unit` is the size at which it would move the price by all that is at stake.
  struct Sensitivity {
    const char* name;
    std::optional<double> Greeks::*member;
    double value;
    double plain;
    double unit;
  };

  [[nodiscard]] bool is_bumped(Input input) const {
    return estimator_for(problem_, method_, input) == GreekEstimator::bump;
  }
  /// With `given_coefficients`, the controls keep those of the price's own run.
  [[nodiscard]] Repricing reprice(const Problem& problem, Input input, int paths,
                                  bool given_coefficients) const;
  [[nodiscard]] Repricing reprice_levels(const Problem& problem) const;
  void note(const Sensitivity& greek, std::span<const double> batches);

  Problem problem_;
  MonteCarlo method_;
  Result result_;
  /// The price, or what its randomness is worth if that is less, as for a convertible.
  double at_stake_;
  bool automatic_;
  bool exercised_early_;
  bool discontinuous_;
  double first_exercise_share_;
  /// The share of the life before the product first reads the price.
  double first_reading_share_ = 1;
  /// One serves every bump.
  std::optional<MultilevelPlan> levels_;
  /// Null unless the product may be exercised early.
  SharedRule rule_;
  std::size_t dates_;
  /// How many paths the batches cover.
  int measured_paths_;

  Greeks errors_;
  Greeks plain_greeks_;
  std::vector<std::string> noisy_greeks_;
  bool straddles_boundary_ = false;
};

}  // namespace variate::monte_carlo
