#include "pricers/exercise_boundary/collocation.hpp"

#include <limits>
#include <numbers>

#include "math/mills_ratio.hpp"
#include "math/normal.hpp"

namespace variate::boundary {
namespace {

using SquareMatrix = std::array<Coefficients, degree>;

/// Gaussian elimination with partial pivoting.
Coefficients solve_linear(SquareMatrix matrix, Coefficients values) {
  for (int column = 0; column < degree; ++column) {
    int pivot = column;
    for (int row = column + 1; row < degree; ++row) {
      if (std::abs(matrix[row][column]) > std::abs(matrix[pivot][column])) pivot = row;
    }
    std::swap(matrix[column], matrix[pivot]);
    std::swap(values[column], values[pivot]);
    for (int row = column + 1; row < degree; ++row) {
      const double factor = matrix[row][column] / matrix[column][column];
      for (int entry = 0; entry < degree; ++entry) {
        matrix[row][entry] -= factor * matrix[column][entry];
      }
      values[row] -= factor * values[column];
    }
  }
  for (int row = degree - 1; row >= 0; --row) {
    values[row] /= matrix[row][row];
    for (int above = 0; above < row; ++above) values[above] -= matrix[above][row] * values[row];
  }
  return values;
}

/// Row i holds the powers of place i, from the first.
const SquareMatrix& powers_of_places() {
  static const SquareMatrix powers = [] {
    SquareMatrix rows{};
    for (int row = 0; row < degree; ++row) {
      double power = 1;
      for (double& entry : rows[row]) entry = power *= collocation_places()[row];
    }
    return rows;
  }();
  return powers;
}

/// The European put less its intrinsic value, with that difference's derivatives.
KernelSums european_excess(const Integrals& integrals, double log_spot) {
  const double deviation = std::sqrt(integrals.variance);
  const double d1 = (log_spot + integrals.rate - integrals.yield) / deviation + 0.5 * deviation;
  const simd::Pair d{d1 - deviation, d1};
  const simd::Pair density = simd::normal_density(d);
  const simd::Pair discount = simd::exp(simd::Pair{-integrals.rate, -integrals.yield});
  const simd::Pair paid = discount * simd::normal_cdf(-d, density);
  // Near maturity 1 + delta is tiny, and must keep its relative accuracy.
  const double delta =
      d1 < 0 ? discount[1] * density[1] * mills_ratio(-d1) - std::expm1(-integrals.yield)
             : 1 - paid[1];
  return {paid[0] - 1 + std::exp(log_spot) * delta, delta, discount[1] * density[1] / deviation};
}

}  // namespace

const Coefficients& collocation_places() {
  static const Coefficients places = [] {
    Coefficients chebyshev{};
    for (int node = 0; node < degree; ++node) {
      chebyshev[node] = 0.5 - 0.5 * std::cos(std::numbers::pi * (node + 1) / degree);
    }
    return chebyshev;
  }();
  return places;
}

struct Collocation::Equations {
  SquareMatrix jacobian{};
  Coefficients delta_residual{};
  double value_residual = 0;
  /// The largest smooth-pasting residual, as the value that it makes over one deviation.
  double pasting_error = 0;
};

void Collocation::place_points(const Boundary& boundary, const Panel& panel, int rule) {
  const KernelBuilder builder{periods_, boundary, &panel};
  points_.clear();
  points_.reserve(64);
  for (int node = 0; node < degree; ++node) {
    const std::size_t first_point = points_.size();
    const double time =
        time_of_root(panel.from + (panel.to - panel.from) * collocation_places()[node]);
    builder.add({panel.period, time, {}}, 0, time, rule, points_);
    Integrals wait = periods_[panel.period].over(time);
    const double deviation = std::sqrt(wait.variance);
    for (std::size_t index = panel.period; index-- > 0;) {
      // The kernel varies on the scale of the variance so far, so pieces grow with it.
      const Period& period = periods_[index];
      for (double from = 0; from < period.length;) {
        const double reach = from + 24 * (from + wait.variance / period.variance);
        const double to = 2 * reach < period.length ? reach : period.length;
        builder.add({index, period.length, wait}, from, to, rule, points_);
        from = to;
      }
      wait = wait + period.over(period.length);
    }
    nodes_[node] = {first_point, points_.size() - first_point, wait, deviation};
  }
}

Collocation::Equations Collocation::linearise(const Panel& panel) const {
  Equations equations;
  for (int row = 0; row < degree; ++row) {
    const Node& node = nodes_[row];
    const double level = panel.level_at(collocation_places()[row]);
    const KernelSums premium =
        sum_kernel({&points_[node.first_point], node.point_count}, level, panel.coefficients);
    // The two boundaries do not interact while they last (Andersen and Lake 2021), and the lower
    // one's integral must vanish by itself.
    const KernelSums rest =
        edge_ == Edge::upper ? european_excess(node.integrals, level) : KernelSums{};
    for (int column = 0; column < degree; ++column) {
      equations.jacobian[row][column] =
          premium.response[column] +
          (premium.curvature + rest.curvature) * powers_of_places()[row][column];
    }
    equations.delta_residual[row] = premium.delta + rest.delta;
    const double pasting_error =
        std::abs(equations.delta_residual[row]) * std::exp(level) * node.deviation;
    const double residual = std::abs(premium.value + rest.value);
    if (std::isnan(residual + pasting_error))
      return {.value_residual = std::numeric_limits<double>::infinity()};
    equations.value_residual = std::max(residual, equations.value_residual);
    equations.pasting_error = std::max(pasting_error, equations.pasting_error);
  }
  return equations;
}

double Collocation::solve(const Boundary& boundary, Panel& panel, const Coefficients& guess,
                          int rule, double tolerance) {
  constexpr int most_iterations = 10;
  constexpr double work_per_point = 50;
  place_points(boundary, panel, rule);
  Coefficients rises = guess;
  for (double& level : rises) level -= panel.start_level;
  panel.coefficients = solve_linear(powers_of_places(), rises);

  Panel trial = panel;
  double least_residual = std::numeric_limits<double>::infinity();
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const Equations equations = linearise(trial);
    work_ += work_per_point * static_cast<double>(points_.size());
    const double residual = equations.value_residual + 0.25 * equations.pasting_error;
    if (residual < least_residual) {
      least_residual = residual;
      panel = trial;
    }
    if (residual <= tolerance || equations.pasting_error < 0.1 * equations.value_residual) break;
    const Coefficients step = solve_linear(equations.jacobian, equations.delta_residual);
    // The equations are near linear only over a fraction of a deviation.
    double excess = 1;
    for (int node = 0; node < degree; ++node) {
      const double move = rise(step, collocation_places()[node]);
      excess = std::max(2 * std::abs(move) / nodes_[node].deviation, excess);
    }
    if (!std::isfinite(excess)) break;
    for (int power = 0; power < degree; ++power) trial.coefficients[power] -= step[power] / excess;
  }
  return least_residual;
}

}  // namespace variate::boundary
