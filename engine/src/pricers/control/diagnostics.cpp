#include "pricers/control/diagnostics.hpp"

#include <array>
#include <cmath>
#include <vector>

#include "pricers/analytic/exact.hpp"
#include "pricers/control/control.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

/// A control does harm if it makes the error this many times as large.
constexpr double harmful_ratio = 1.5;

/// In proportion to the standard deviation, for lists of one length.
double scatter(const std::vector<double>& prices) {
  double squares = 0;
  for (const double one : prices) {
    for (const double other : prices) squares += (one - other) * (one - other);
  }
  return std::sqrt(squares);
}

/// The next size shows an error that oscillates, and half the size one that is smooth.
std::array<int, 2> sizes_to_compare(int size) {
  if (size < 4) return {size + 1, 2 * size + 1};
  return {size - 1, (size + 1) / 2};
}

/// Whether the price varies more from size to size with the control than without it.
bool is_less_steady(int size, const RunAtSize& run, const Result& result) {
  const ControlReport& control = *result.control;
  std::vector<double> without{*result.plain};
  std::vector<double> with{result.price};
  for (const int other : sizes_to_compare(size)) {
    try {
      const LatticeRun values = run(other, RunPurpose::fit);
      without.push_back(values.target.price);
      with.push_back(apply_control(values.target.price, {control.exact, values.control.price},
                                   control.coefficient));
    } catch (const InputError&) {
      // A size at which the method breaks down says nothing of the control.
      continue;
    }
  }
  return scatter(with) > harmful_ratio * scatter(without);
}

}  // namespace

void warn_of_harm(const Problem& problem, Control kind, int size, const RunAtSize& run,
                  Result& result) {
  const double plain = *result.plain;
  const double correction = std::abs(result.price - plain);
  const double negligible = 0.01 * std::abs(plain) + 2e-5 * problem.scale();
  if (correction <= negligible) return;
  const auto warn = [&](const std::string& evidence) {
    result.warnings.push_back(
        {"harmful-control", "method.control",
         "The control moves the price by " + to_text(correction, 2) +
             ", but it adds an error of its own: " + evidence +
             ". Change method.control or method.coefficient, or raise method.steps."});
  };
  if (has_exact_value(problem)) {
    const double exact = exact_value(problem).value;
    if (std::abs(result.price - exact) > harmful_ratio * std::abs(plain - exact) + negligible) {
      warn("the price without it is nearer to the exact " + to_text(exact, 4));
    }
    return;
  }
  // A European that makes up nine tenths of the target has no error that the target lacks. That
  // fails for a barrier, whose nodes a holder who exercises early may never reach.
  const double share = result.control->coefficient * result.control->numerical / plain;
  const bool may_miss_barrier =
      problem.product.has_early_exercise() && !problem.product.barriers.empty();
  if (kind == Control::european && !may_miss_barrier && std::abs(share - 1) < 0.1) return;
  // The two averages share their error, much of which is the same at nearby sizes.
  if (kind == Control::geometric && std::abs(result.control->coefficient - 1) < 0.5) return;
  if (is_less_steady(size, run, result)) {
    warn("across nearby sizes the price varies more with it than without it");
  }
}

void warn_if_negative(const Problem& problem, const char* cause, Result& result) {
  if (result.price >= -1e-9 * problem.scale() || problem.product.payoff.is_formula()) return;
  result.warnings.push_back({"negative", "method.steps",
                             "The price is negative: the " + std::string(cause) +
                                 " takes off more than the option is worth. Raise method.steps."});
}

}  // namespace variate
