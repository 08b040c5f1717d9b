#pragma once

#include <algorithm>
#include <optional>
#include <string_view>
#include <vector>

#include "products/expression.hpp"
#include "variate/contract.hpp"

namespace variate {

/// +1 for a call, −1 for a put.
constexpr double sign_of(Right right) { return right == Right::call ? 1 : -1; }

/// What is paid, as a function of one number: the price, or the average, extreme or combination
/// that stands in for it.
class Payoff {
 public:
  enum class Shape { vanilla, cash_digital, asset_digital, formula, constant };

  static Payoff vanilla(Right right, double strike) { return {Shape::vanilla, right, strike}; }
  static Payoff cash_digital(Right right, double strike, double cash) {
    return {Shape::cash_digital, right, strike, cash};
  }
  static Payoff asset_digital(Right right, double strike) {
    return {Shape::asset_digital, right, strike};
  }
  static Payoff constant(double cash) { return {Shape::constant, Right::call, 0, cash}; }
  /// An expression in S. Throws an InputError on "contract.payoff" if it cannot be read.
  static Payoff formula(std::string_view text);

  /// A digital pays half exactly at its strike, which is its limit as the variance vanishes.
  /// Throws InputError where a formula has no finite value.
  [[nodiscard]] double operator()(double price) const {
    return shape_ == Shape::vanilla ? std::max(sign_ * (price - strike_), 0.0) : exotic(price);
  }

  /// The prices between two positive bounds at which the payoff has a kink, a jump or a narrow
  /// peak, in order.
  [[nodiscard]] std::vector<double> breaks(double low, double high) const;

  [[nodiscard]] Shape shape() const { return shape_; }
  [[nodiscard]] bool is_vanilla() const { return shape_ == Shape::vanilla; }
  [[nodiscard]] bool is_formula() const { return shape_ == Shape::formula; }
  [[nodiscard]] bool is_digital() const {
    return shape_ == Shape::cash_digital || shape_ == Shape::asset_digital;
  }
  [[nodiscard]] bool is_constant() const { return shape_ == Shape::constant; }
  /// The sign of a formula or a constant is +1, and its strike 0.
  [[nodiscard]] double sign() const { return sign_; }
  [[nodiscard]] bool is_call() const { return sign_ > 0; }
  [[nodiscard]] double strike() const { return strike_; }
  void set_strike(double strike) { strike_ = strike; }
  [[nodiscard]] double cash() const { return cash_; }
  /// Null unless the shape is a formula.
  [[nodiscard]] const Expression* expression() const {
    return expression_ ? &*expression_ : nullptr;
  }
  /// The characters in a formula, which measure its cost. 0 for the other shapes.
  [[nodiscard]] std::size_t formula_length() const { return formula_length_; }

 private:
  Payoff(Shape shape, Right right, double strike, double cash = 0)
      : shape_(shape), sign_(sign_of(right)), strike_(strike), cash_(cash) {}

  [[nodiscard]] double exotic(double price) const;

  Shape shape_;
  double sign_;
  double strike_;
  double cash_;
  std::optional<Expression> expression_;
  std::size_t formula_length_ = 0;
};

}  // namespace variate
