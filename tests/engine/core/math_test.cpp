#include "math/cholesky.hpp"
#include "math/normal.hpp"
#include "math/quadrature.hpp"
#include "math/roots.hpp"
#include "math/simd.hpp"
#include "support/support.hpp"

namespace variate::testing {

TEST_CASE("SIMD exp and log agree with the standard library to rounding") {
  Draws draws(1);
  for (int trial = 0; trial < 5000; ++trial) {
    const simd::Pair x{draws.uniform(-700, 700), draws.uniform(-1, 1)};
    const simd::Pair y = simd::exp(x);
    for (const int lane : {0, 1}) {
      CHECK_NEAR(y[lane] / std::exp(x[lane]), 1, 4e-16);
      CHECK_NEAR(simd::log(y)[lane] / std::log(y[lane]), 1, 4e-16);
    }
  }
}

TEST_CASE("the logarithm of the normal distribution is continuous where its series starts") {
  CHECK_NEAR(log_normal_cdf(-30.5), std::log(normal_cdf(-30.5)), 1e-12);
  CHECK(std::isfinite(log_normal_cdf(-1e6)));
}

TEST_CASE("a Gauss-Legendre rule is exact up to twice its order") {
  for (const int order : {1, 2, 7, 64}) {
    const QuadratureRule rule = gauss_legendre(order);
    double sum = 0;
    for (int node = 0; node < order; ++node) {
      sum += rule.weights[node] * std::pow(rule.nodes[node], 2 * order - 2);
    }
    CHECK_NEAR(sum, 2.0 / (2 * order - 1), 1e-14);
  }
}

TEST_CASE("adaptive quadrature bounds its error at a square-root end") {
  const Estimate integral = integrate([](double x) { return std::sqrt(x); }, {0, 1}, 1e-10);
  CHECK_NEAR(integral.value, 2.0 / 3, integral.error);
  CHECK(integral.error < 2e-10);
}

TEST_CASE("the root finder reaches rounding in a few steps, and copes with a jump") {
  int calls = 0;
  const auto smooth = [&](double x) { return ++calls, x * x - 2; };
  CHECK_NEAR(find_root(smooth, {0, -2}, {5, 23}), std::sqrt(2.0), 1e-15);
  CHECK(calls < 15);
  CHECK_NEAR(find_root([](double x) { return x < 0.3 ? -1.0 : 1.0; }, {0, -1}, {1, 1}), 0.3, 1e-15);
}

TEST_CASE("Cholesky takes a correlation of exactly one and refuses an impossible matrix") {
  CHECK(cholesky({{1, -1}, {-1, 1}}) == Matrix{{1, 0}, {-1, 0}});
  CHECK_FALSE(cholesky({{1, 1, 0}, {1, 1, 0.5}, {0, 0.5, 1}}));
  CHECK_FALSE(cholesky({{1, 0.9, -0.9}, {0.9, 1, 0.9}, {-0.9, 0.9, 1}}));
}

}  // namespace variate::testing
