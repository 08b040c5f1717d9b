#include <numbers>

#include "fourier/cases.hpp"
#include "models/log_return.hpp"

namespace variate::testing {
namespace {

Dynamics dynamics_of(const Model& model) {
  return std::visit([](const auto& kind) { return describe_model(kind); }, model);
}

/// Heston's exponent by Runge-Kutta on its differential equations, which have no branches.
Complex integrate_riccati(const Heston& model, double time, Complex p) {
  const Complex reversion = model.kappa - model.rho * model.xi * p;
  const auto slope = [&](Complex b) {
    return 0.5 * p * (p - 1) - reversion * b + 0.5 * model.xi * model.xi * b * b;
  };
  const int steps = 400 + static_cast<int>(40 * time * (model.kappa + model.xi * abs(p)));
  const double step = time / steps;
  Complex b;
  Complex integral;
  for (int index = 0; index < steps; ++index) {
    const Complex second = b + 0.5 * step * slope(b);
    const Complex third = b + 0.5 * step * slope(second);
    const Complex fourth = b + step * slope(third);
    integral += step / 6 * (b + 2 * (second + third) + fourth);
    b += step / 6 * (slope(b) + 2 * (slope(second) + slope(third)) + slope(fourth));
  }
  return model.kappa * model.theta * integral + model.v0 * b;
}

TEST_CASE("Heston's exponent solves its equations, inside the strip and beyond it") {
  Draws draws(3);
  for (int trial = 0; trial < 150; ++trial) {
    const Heston model{draws.uniform(0, 0.3), trial % 7 == 0 ? 0 : draws.log_uniform(1e-7, 5),
                       draws.uniform(0, 0.3), trial % 11 == 0 ? 0 : draws.log_uniform(0.02, 3),
                       std::clamp(draws.uniform(-1.3, 1.3), -1.0, 1.0)};
    const double time = draws.log_uniform(1e-3, 40);
    const double height = draws.log_uniform(0.05, 20);
    const Complex p{0.5 + height * draws.uniform(-1, 1), height};
    const Complex expected = integrate_riccati(model, time, p);
    CAPTURE(trial);
    CHECK_LE(abs(LogReturn(dynamics_of(model), time).exponent(p) - expected), 1e-6 * abs(expected));
  }
}

TEST_CASE("models tend to their limits") {
  const Complex p{0.7, 9};
  const auto gap = [&](const Model& model, const Model& limit) {
    return abs(LogReturn(dynamics_of(model), 2).exponent(p) -
               LogReturn(dynamics_of(limit), 2).exponent(p));
  };
  CHECK_LE(gap(Heston{0.04, 2, 0.04, 1e-12, -0.5}, BlackScholes{0.2}), 1e-10);
  CHECK_LE(gap(Heston{0.04, 1e-14, 0.09, 0, 1}, BlackScholes{0.2}), 1e-12);
  CHECK_LE(gap(Heston{0.04, 0, 0.09, 0, 0}, BlackScholes{0.2}), 1e-14);
  CHECK_LE(gap(VarianceGamma{0.2, 1e-14, -0.3}, BlackScholes{0.2}), 1e-11);
  CHECK_LE(gap(NormalInverseGaussian{1e6, 0, 4e4}, BlackScholes{0.2}), 1e-9);
  CHECK_LE(gap(Bates{0.04, 1, 0.04, 0, 0, 2, -0.1, 0.2}, Merton{0.2, 2, -0.1, 0.2}), 1e-14);
  // At y = 0, c = 1/ν, 1/m − 1/g = θν and 1/(mg) = σ²ν/2. At y = −1 the jumps are Kou's.
  CHECK_LE(gap(Cgmy{2, 5, 10, 0}, VarianceGamma{std::sqrt(0.08), 0.5, -0.2}), 1e-14);
  CHECK_LE(gap(Cgmy{10, 5, 10, -1}, Kou{0, 3, 1.0 / 3, 10, 5}), 1e-14);
  for (const double y : {0.0, 0.5, 1.0}) {
    CHECK_LE(gap(Cgmy{1, 5, 10, y - 1e-13}, Cgmy{1, 5, 10, y}), 1e-10);
    CHECK_LE(gap(Cgmy{1, 5, 10, y + 1e-13}, Cgmy{1, 5, 10, y}), 1e-10);
  }
}

TEST_CASE("cumulants are the exponent's derivatives at 0, by Cauchy's formula") {
  constexpr int nodes = 64;
  for (const Model& model : every_law) {
    const LogReturn law(dynamics_of(model), 0.8);
    CAPTURE(model.index());
    CHECK_LE(abs(law.exponent(1)), 1e-15);
    double factorial = 1;
    for (int order = 1; order <= 5; ++order) {
      factorial *= order;
      Complex sum;
      for (int node = 0; node < nodes; ++node) {
        const double angle = 2 * std::numbers::pi * (node + 0.5) / nodes;
        sum += law.exponent(unit_phase(angle)) * unit_phase(-order * angle);
      }
      const double expected = factorial * sum.re / nodes;
      CHECK_NEAR(law.cumulants()[order - 1], expected, 1e-7 * std::abs(expected) + 1e-13);
    }
  }
}

TEST_CASE("moment limits are where the moments explode") {
  const MomentLimits gamma =
      LogReturn(dynamics_of(VarianceGamma{std::sqrt(0.08), 0.5, -0.2}), 1).moment_limits();
  CHECK_NEAR(gamma.lower, -5, 1e-14);
  CHECK_NEAR(gamma.upper, 10, 1e-14);
  const LogReturn heston(dynamics_of(Heston{0.04, 1, 0.04, 1, 0.5}), 1.5);
  const MomentLimits limits = heston.moment_limits();
  CHECK_NEAR(limits.upper, 2.5, 0.01);
  CHECK_GT(heston.exponent(limits.upper - 1e-9).re, 1e6);
  CHECK_GT(heston.exponent(limits.lower + 1e-9).re, 1e6);
  CHECK(std::isinf(LogReturn(dynamics_of(Heston{0.04, 1, 0.04, 1, -1}), 5).moment_limits().upper));
}

TEST_CASE("only the models that have a law claim one") {
  CHECK(has_independent_increments(dynamics_of(Kou{0.16, 1, 0.4, 10, 5})));
  CHECK_FALSE(has_independent_increments(dynamics_of(Heston{0.04, 1, 0.04, 1, 0})));
  CHECK_FALSE(has_characteristic_function(dynamics_of(HullWhite{0.04, 1})));
}

}  // namespace
}  // namespace variate::testing
