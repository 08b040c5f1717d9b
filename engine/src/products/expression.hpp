#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace variate {

/// A payoff formula in S, compiled for a stack machine.
class Expression {
 public:
  enum class Operation : std::uint8_t {
    number,
    price,
    negate,
    abs,
    exp,
    log,
    sqrt,
    add,
    subtract,
    multiply,
    divide,
    power,
    max,
    min,
    less,
    less_or_equal,
    greater,
    greater_or_equal,
    equal,
    not_equal,
  };
  struct Instruction {
    Operation operation;
    double number = 0;
  };

  /// The deepest nesting allowed. Each level holds at most five values on the stack.
  static constexpr int deepest = 40;

  /// Throws an InputError on "contract.payoff" that gives the position of the fault.
  explicit Expression(std::string_view text);

  /// May be infinite or NaN. No operation hides a NaN, `max` and comparisons included.
  [[nodiscard]] double operator()(double price) const;

  /// The prices between two positive bounds at which a max, min, abs or comparison switches
  /// branch, in order: the only places where the payoff can have a kink or a jump.
  [[nodiscard]] std::vector<double> switch_points(double low, double high) const;

  /// Prices in and around each smooth peak that is narrow enough for a mesh to step over, as in
  /// exp(-(S - 100)^2 / 0.01). They are in no order.
  [[nodiscard]] std::vector<double> peak_points(double low, double high) const;

  /// Whether it compares two values, and so may jump.
  [[nodiscard]] bool has_comparison() const;

 private:
  /// Also appends, if asked, one number for each switching operation that is 0 where it switches,
  /// and the logarithm of the factor that each exp, power or division contributes.
  double evaluate(double price, std::vector<double>* margins,
                  std::vector<double>* heights = nullptr) const;

  std::vector<Instruction> program_;
};

/// The instructions for a formula, in postfix order.
std::vector<Expression::Instruction> parse_expression(std::string_view text);

}  // namespace variate
