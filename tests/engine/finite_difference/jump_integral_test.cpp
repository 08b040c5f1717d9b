#include "pricers/finite_difference/jumps/jump_integral.hpp"

#include "support/support.hpp"

namespace variate::testing {
namespace {

/// The largest error on S^power, whose integral is S^power times the jumps' exponent.
double error_on_power(const Jumps& jumps, double power, int intervals) {
  const finite_difference::JumpMeasure measure = finite_difference::jump_measure_of(jumps);
  std::vector<double> states;
  std::vector<double> values;
  for (int j = 0; j <= intervals; ++j) {
    states.push_back(std::exp(0.5 * std::sinh(6.0 * j / intervals - 3)));
    values.push_back(std::pow(states.back(), power));
  }
  std::vector<double> out(states.size());
  finite_difference::JumpIntegral(measure, states).apply(values, out);
  double largest = 0;
  for (int j = intervals / 3; j <= 2 * intervals / 3; ++j) {
    largest = std::max(largest, std::abs(out[j] / values[j] - measure.exponent(power)));
  }
  return largest;
}

TEST_CASE("the jump integral is right for a bond and a share, and of second order otherwise") {
  for (const Jumps& jumps : std::initializer_list<Jumps>{
           NormalJumps{2, -0.2, 0.3}, NormalJumps{2, 0.1, 0.02}, NormalJumps{2, -0.3, 0},
           DoubleExponentialJumps{2, 0.3, 9, 6}}) {
    CHECK(error_on_power(jumps, 0, 200) < 1e-12);
    CHECK(error_on_power(jumps, 1, 200) < 1e-6);
    const double coarse = error_on_power(jumps, 2, 200);
    CHECK(coarse < 1e-3);
    CHECK(error_on_power(jumps, 2, 800) < coarse / 12);
  }
}

}  // namespace
}  // namespace variate::testing
