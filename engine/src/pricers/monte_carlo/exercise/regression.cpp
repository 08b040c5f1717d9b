#include "pricers/monte_carlo/exercise/regression.hpp"

#include <algorithm>
#include <cmath>

#include "math/cholesky.hpp"
#include "math/simd.hpp"

// Least squares by the normal equations, on polynomials in two state variables. A polynomial cannot
// follow a kink, so the fit is poorest just before maturity and beside a barrier.

namespace variate::monte_carlo {
namespace {

/// The basis and four hedge terms, and then the value.
constexpr std::size_t unknowns = Regression::basis_size + 4;
using Row = std::array<double, unknowns + 1>;
using Products = std::array<Row, unknowns>;
static_assert(std::tuple_size_v<Row> % 2 == 0, "Rows are added in pairs.");

/// Adds to the upper triangle of the normal equations, and to their right-hand side.
void add_products(const Row& row, Products& products) {
  for (std::size_t i = 0; i < unknowns; ++i) {
    for (std::size_t j = i - i % 2; j < row.size(); j += 2) {
      simd::store(&products[i][j], simd::load(&products[i][j]) + row[i] * simd::load(&row[j]));
    }
  }
}

/// Empty if the sums have overflowed. A slight ridge makes redundant terms harmless.
std::vector<double> solve_normal_equations(const Products& products) {
  constexpr double ridge = 1e-9;
  std::vector<double> scales(unknowns);
  Matrix correlation(unknowns, std::vector<double>(unknowns));
  for (std::size_t i = 0; i < unknowns; ++i) {
    scales[i] = products[i][i] > 0 ? 1 / std::sqrt(products[i][i] * (1 + ridge)) : 0;
    for (std::size_t j = 0; j < i; ++j) correlation[i][j] = products[j][i] * scales[i] * scales[j];
    correlation[i][i] = 1;
  }
  const std::optional<Matrix> lower = cholesky(correlation);
  if (!lower) return {};
  std::vector<double> solution(unknowns);
  for (std::size_t i = 0; i < unknowns; ++i) {
    double rest = products[i][unknowns] * scales[i];
    for (std::size_t j = 0; j < i; ++j) rest -= (*lower)[i][j] * solution[j];
    solution[i] = rest / (*lower)[i][i];
  }
  for (std::size_t i = unknowns; i-- > 0;) {
    for (std::size_t j = i + 1; j < unknowns; ++j) solution[i] -= (*lower)[j][i] * solution[j];
    solution[i] /= (*lower)[i][i];
  }
  if (!std::isfinite(solution[0])) return {};
  for (std::size_t i = 0; i < unknowns; ++i) solution[i] *= scales[i];
  return solution;
}

}  // namespace

Regression::Regression(const std::vector<Observation>& observations) {
  if (observations.size() < 3 * unknowns) return;
  set_scales(observations);
  Products products{};
  for (const Observation& observation : observations) {
    const Basis terms = basis(observation.state);
    Row row{};
    std::copy(terms.begin(), terms.end(), row.begin());
    for (std::size_t term = 0; term < unknowns - basis_size; ++term) {
      row[basis_size + term] = observation.hedge * terms[term];
    }
    row[unknowns] = observation.value;
    if (observation.weight != 1) {
      for (double& term : row) term *= observation.weight;
    }
    add_products(row, products);
  }
  const std::vector<double> solution = solve_normal_equations(products);
  fitted_ = !solution.empty();
  if (fitted_) std::copy_n(solution.begin(), basis_size, coefficients_.begin());
}

double Regression::operator()(const Regressors& state) const {
  const Basis terms = basis(state);
  double value = 0;
  for (std::size_t term = 0; term < basis_size; ++term) value += coefficients_[term] * terms[term];
  return value;
}

void Regression::set_scales(const std::vector<Observation>& observations) {
  const auto count = static_cast<double>(observations.size());
  Regressors dispersion{};
  for (const Observation& observation : observations) {
    for (std::size_t k = 0; k < centre_.size(); ++k) centre_[k] += observation.state[k];
  }
  for (double& sum : centre_) sum /= count;
  for (const Observation& observation : observations) {
    for (std::size_t k = 0; k < centre_.size(); ++k) {
      dispersion[k] += std::abs(observation.state[k] - centre_[k]);
    }
  }
  for (std::size_t k = 0; k < centre_.size(); ++k) {
    const bool varies = dispersion[k] > 1e-10 * count * std::abs(centre_[k]);
    inverse_dispersion_[k] = varies ? count / dispersion[k] : 0;
  }
}

Regression::Basis Regression::basis(const Regressors& state) const {
  const auto standard = [&](std::size_t k) {
    return (state[k] - centre_[k]) * inverse_dispersion_[k];
  };
  // Powers of a bounded coordinate, so that a few far paths cannot bend the fit. The payoff's own
  // term carries the growth.
  const simd::Pair raw{standard(0), standard(1)};
  const simd::Pair bounded = raw / simd::sqrt(9.0 + raw * raw);
  const double x = bounded[0];
  const double y = bounded[1];
  const double xx = x * x;
  return {1,     x,     xx,     y,         xx * x,      xx * xx,    xx * xx * x,
          x * y, y * y, xx * y, x * y * y, standard(2), standard(3)};
}

}  // namespace variate::monte_carlo
