#pragma once

#include <optional>
#include <span>
#include <vector>

#include "math/tridiagonal.hpp"
#include "pricers/finite_difference/sampling.hpp"
#include "pricers/finite_difference/timeline.hpp"

namespace variate::finite_difference {

/// Which difference equations are solved.
enum class Equations {
  /// Exact for any value that is linear in the state, monotone, and with exercise part of the
  /// solve.
  production,
  /// Hull's central differences in the price, with exercise tested after each solve.
  textbook_price,
  /// The same in the log price.
  textbook_log,
};

/// What accrues over one step. The drift is measured against the nodes' own motion.
struct Step {
  StepRule rule = StepRule::implicit;
  double length = 0;
  double interest = 0;
  double drift = 0;
  double variance = 0;

  bool operator==(const Step&) const = default;
};

/// The values at the first and last node.
struct Edges {
  double low;
  double high;
};

/// Takes values on a mesh back one step of the Black-Scholes equation.
class Stepper {
 public:
  /// `exercised_end` is the end that the exercise region is known to run from, if it is known.
  Stepper(Equations equations, std::optional<Tridiagonal::End> exercised_end)
      : equations_(equations), exercised_end_(exercised_end) {}

  /// Must precede the first step, and any change to the values other than by a step.
  void restart(Numbers nodes);

  /// `floor` holds the exercise values, or is empty.
  void step(const Step& step, Edges edges, Numbers floor, std::span<double> values);

  [[nodiscard]] bool knows_exercised_end() const { return exercised_end_.has_value(); }

 private:
  /// With A the differences in price, each step solves
  /// (1 + implicit_interest − implicit_share·A)·new = (now + (1 − implicit_share)·A)·old
  ///                                                  + earlier·older.
  struct Coefficients {
    double variance = 0;
    double drift = 0;
    double implicit_share = 0;
    double implicit_interest = 0;
    double now = 0;
    double earlier = 0;

    bool operator==(const Coefficients&) const = default;
  };

  [[nodiscard]] Coefficients one_step_coefficients(const Step& step) const;
  [[nodiscard]] Coefficients two_step_coefficients(const Step& step) const;
  void assemble(const Coefficients& coefficients);
  void form_right_side(Numbers values);
  void solve(Numbers floor, std::span<double> values);
  void hop(Edges edges, Numbers floor, std::span<double> values);

  Equations equations_;
  std::optional<Tridiagonal::End> exercised_end_;
  /// Each node's distance to its neighbours, relative to itself.
  std::vector<double> gap_below_;
  std::vector<double> gap_above_;
  /// The explicit part of A, as the weights of the neighbours.
  std::vector<double> lower_;
  std::vector<double> upper_;
  std::vector<double> right_;
  std::vector<double> older_;
  Tridiagonal matrix_;
  std::optional<Coefficients> assembled_;
  std::optional<Step> last_step_;
  bool repeated_ = false;
  int exercised_run_ = 0;
  int hops_ = 0;
};

}  // namespace variate::finite_difference
