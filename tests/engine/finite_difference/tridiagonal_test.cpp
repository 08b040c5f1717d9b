#include "math/tridiagonal.hpp"

#include "support/support.hpp"

namespace variate::testing {
namespace {

std::vector<Tridiagonal::Row> fill_rows(Tridiagonal& matrix, int size, Draws& draws) {
  const auto rows = matrix.reset(size);
  for (Tridiagonal::Row& row : rows) {
    const double lower = draws.log_uniform(0.1, 30);
    const double upper = lower * draws.uniform(0.8, 1.2);
    row = {-lower, 1 + lower + upper, -upper};
  }
  return {rows.begin(), rows.end()};
}

/// The largest |min(A·x − right, x − floor)|.
double worst_residual(const std::vector<Tridiagonal::Row>& rows, const std::vector<double>& right,
                      const std::vector<double>& floor, const std::vector<double>& x) {
  double worst = 0;
  for (std::size_t j = 1; j + 1 < x.size(); ++j) {
    const double product =
        rows[j].lower * x[j - 1] + rows[j].diagonal * x[j] + rows[j].upper * x[j + 1];
    worst = std::max(worst, std::abs(std::min(product - right[j], x[j] - floor[j])));
  }
  return worst;
}

TEST_CASE("a tridiagonal solve satisfies its equations, with or without a ragged floor") {
  Draws draws(1);
  Tridiagonal matrix;
  for (int size = 3; size < 60; ++size) {
    const auto rows = fill_rows(matrix, size, draws);
    std::vector<double> right(size);
    std::vector<double> floor(size, -1e9);
    std::vector<double> x(size, 0.5);
    for (double& entry : right) entry = draws.uniform(-1, 1);
    matrix.solve(right, x);
    CHECK_LE(worst_residual(rows, right, floor, x), 1e-12);
    for (double& entry : floor) entry = draws.uniform(-1, 0.5);
    matrix.solve_with_floor(right, floor, x);
    CHECK_LE(worst_residual(rows, right, floor, x), 1e-12);
  }
}

TEST_CASE("the one-sided solve finds the same run from any first guess, at either end") {
  constexpr int size = 41;
  Tridiagonal matrix;
  const std::vector<Tridiagonal::Row> rows(size, {-4, 9.2, -4});
  std::copy(rows.begin(), rows.end(), matrix.reset(size).begin());
  for (const auto end : {Tridiagonal::End::low, Tridiagonal::End::high}) {
    std::vector<double> floor(size);
    std::vector<double> right(size);
    for (int j = 0; j < size; ++j) {
      floor[j] = end == Tridiagonal::End::low ? 20 - j : j - 20;
      right[j] = std::max(floor[j], 0.0);
    }
    for (int guess = 0; guess < size - 1; ++guess) {
      std::vector<double> x = right;
      CHECK_GT(matrix.solve_with_floor_from(end, guess, right, floor, x), 10);
      CHECK_LE(worst_residual(rows, right, floor, x), 1e-12);
    }
  }
}

}  // namespace
}  // namespace variate::testing
