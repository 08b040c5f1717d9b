#include "pricers/control/diagnostics.hpp"

#include <array>
#include <cmath>
#include <vector>

#include "pricers/control/control.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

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

}  // namespace

void warn_of_harm(const Problem& problem, int size, const RunAtSize& run, Result& result) {
  const double plain = *result.plain;
  const ControlReport control = *result.control;
  const double correction = std::abs(result.price - plain);
  if (correction <= 0.01 * std::abs(plain) + 2e-5 * problem.scale()) return;
  // A control that makes up nine tenths of the target has most of its error too.
  if (std::abs(plain - control.coefficient * control.numerical) < 0.1 * std::abs(plain)) return;

  std::vector<double> without{plain};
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
  if (!(scatter(with) > 1.5 * scatter(without))) return;
  result.warnings.push_back(
      {"harmful-control", "method.control",
       "The control moves the price by " + to_text(correction, 2) +
           ", but it adds an error of its own: across nearby sizes the price varies more with it "
           "than without it. Change method.control or method.coefficient, or raise method.steps."});
}

}  // namespace variate
