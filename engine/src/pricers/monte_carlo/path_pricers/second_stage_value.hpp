#pragma once

#include <vector>

#include "problem/problem.hpp"

namespace variate::monte_carlo {

inline bool is_compound(const Product& product) {
  return product.first_stage && product.first_stage->kind == FirstStage::Kind::option_on_value;
}

/// The cash under the "spot" model that is paid after the first stage, grown to maturity.
double cash_after_first_stage(const Problem& problem);

/// The value of a compound's call or put on the date when the first stage ends.
///
/// It is Black's formula, plus a table of what the true value adds to that, by moneyness and
/// variance. The table is small and smooth, and is not needed under Black-Scholes.
class SecondStageValue {
 public:
  /// Whether the second stage has an exact value. It does no pricing.
  static bool suits(const Problem& problem);
  /// To build one, in the units of WorkBudget.
  static double work(const Problem& problem);
  /// Roughly the most that the table moves a price by.
  static double bias(const Problem& problem);

  explicit SecondStageValue(const Problem& problem);

  /// `price` leaves out any escrowed or compounded dividends. `variance` counts only if random.
  [[nodiscard]] double operator()(double price, double variance) const;

 private:
  /// Equally spaced nodes.
  struct Axis {
    double first = 0;
    double spacing = 1;
    int size = 1;

    [[nodiscard]] double at(int node) const { return first + node * spacing; }
  };

  void plan_variances(const Problem& problem);
  void add_row(Problem later, double variance);
  /// Of the log price, in Black's formula.
  [[nodiscard]] double deviation(double variance) const;
  [[nodiscard]] double correction(double forward, double variance) const;

  double sign_;
  double strike_;
  double discount_;
  /// The forward for each unit of price.
  double growth_;
  /// The squared deviation is base + slope·variance.
  double variance_base_ = 0;
  double variance_slope_ = 0;
  /// The nodes are even in asinh(ln(strike/forward) / (width·deviation)), and in the logarithm of
  /// the squared deviation.
  double width_ = 1;
  Axis moneyness_;
  Axis variances_;
  /// Undiscounted and over the strike, one row of moneyness after another.
  std::vector<double> corrections_;
};

}  // namespace variate::monte_carlo
