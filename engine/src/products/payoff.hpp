#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "products/expression.hpp"
#include "variate/contract.hpp"

namespace variate {

/// +1 for a call, −1 for a put.
constexpr double sign_of(Right right) { return right == Right::call ? 1 : -1; }

/// What a contract pays, as a function of one number: the price, or the average, extreme or
/// combination that stands in for it. A barrier's payoff is its vanilla's. A floating-strike
/// lookback has none of this form.
class Payoff {
 public:
  enum class Shape { vanilla, cash_digital, asset_digital, formula };

  explicit Payoff(const Contract& contract);
  Payoff(Right right, double strike) : sign_(sign_of(right)), strike_(strike) {}

  /// A digital pays half exactly at its strike, which is its limit as the variance vanishes.
  /// Throws InputError where a formula has no finite value.
  [[nodiscard]] double operator()(double price) const {
    return shape_ == Shape::vanilla ? std::max(sign_ * (price - strike_), 0.0) : exotic(price);
  }

  /// The prices between two positive bounds at which the payoff has a kink, a jump or a narrow
  /// peak, in order.
  [[nodiscard]] std::vector<double> breaks(double low, double high) const;

  [[nodiscard]] Shape shape() const { return shape_; }
  [[nodiscard]] double sign() const { return sign_; }
  [[nodiscard]] double strike() const { return strike_; }
  [[nodiscard]] double cash() const { return cash_; }
  /// Null unless the shape is a formula.
  [[nodiscard]] const Expression* expression() const {
    return expression_ ? &*expression_ : nullptr;
  }

 private:
  [[nodiscard]] double exotic(double price) const;

  Shape shape_ = Shape::vanilla;
  double sign_ = 1;
  double strike_ = 0;
  double cash_ = 0;
  std::optional<Expression> expression_;
};

}  // namespace variate
