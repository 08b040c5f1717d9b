#include "pricers/exercise_boundary/collocation.hpp"

#include <limits>
#include <numbers>

#include "math/mills_ratio.hpp"
#include "math/normal.hpp"

namespace variate::boundary {
namespace {

using simd::Pair;
using SquareMatrix = std::array<Coefficients, degree>;

/// Gaussian elimination with partial pivoting.
Coefficients solve_linear(SquareMatrix matrix, Coefficients values) {
  Coefficients inverse_pivots{};
  for (int column = 0; column < degree; ++column) {
    int pivot = column;
    for (int row = column + 1; row < degree; ++row) {
      if (std::abs(matrix[row][column]) > std::abs(matrix[pivot][column])) pivot = row;
    }
    std::swap(matrix[column], matrix[pivot]);
    std::swap(values[column], values[pivot]);
    inverse_pivots[column] = 1 / matrix[column][column];
    for (int row = column + 1; row < degree; ++row) {
      const double factor = matrix[row][column] * inverse_pivots[column];
      for (int entry = column + 1; entry < degree; ++entry) {
        matrix[row][entry] -= factor * matrix[column][entry];
      }
      values[row] -= factor * values[column];
    }
  }
  for (int row = degree - 1; row >= 0; --row) {
    values[row] *= inverse_pivots[row];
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

/// The polynomial that has risen so far at each place, by Newton's divided differences.
Coefficients coefficients_through(Coefficients rises) {
  const Coefficients& places = collocation_places();
  for (int node = 0; node < degree; ++node) rises[node] /= places[node];
  for (int order = 1; order < degree; ++order) {
    for (int node = degree - 1; node >= order; --node) {
      rises[node] = (rises[node] - rises[node - 1]) / (places[node] - places[node - order]);
    }
  }
  for (int order = degree - 2; order >= 0; --order) {
    for (int node = order; node < degree - 1; ++node)
      rises[node] -= places[order] * rises[node + 1];
  }
  return rises;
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
  /// Of smooth pasting, in the form that Newton's method solves.
  SquareMatrix jacobian;
  Coefficients right_side;
  Coefficients spots;
  Coefficients delta_residuals;
  Coefficients value_residuals;
  /// The size of the value's second derivative in the level, before its parts cancel.
  Coefficients bends;
  double value_residual = 0;
  /// The largest smooth-pasting residual, as the value that it makes over one deviation.
  double pasting_error = 0;
};

struct Collocation::NewtonStep {
  Coefficients change;
  /// The furthest that it moves a place, in deviations.
  double size = 0;
  /// The largest bend times the square of its place's move.
  double second_order = 0;

  /// The equations are near linear only over a fraction of a deviation.
  void apply(Panel& panel) const {
    const double share = 1 / std::max(2 * size, 1.0);
    for (int power = 0; power < degree; ++power) panel.coefficients[power] -= share * change[power];
  }
};

void Collocation::place_points(const Boundary& boundary, const Panel& panel) {
  const KernelBuilder builder{periods_, boundary, &panel};
  points_.clear();
  points_.reserve(64);
  std::array<Integrals, degree> to_maturity;
  for (int node = 0; node < degree; ++node) {
    const double time =
        time_of_root(panel.from + (panel.to - panel.from) * collocation_places()[node]);
    builder.add({panel.period, time, {}}, 0, time, panel.rule, points_);
    Integrals wait = periods_[panel.period].over(time);
    deviations_[node] = std::sqrt(wait.variance);
    for (std::size_t index = panel.period; index-- > 0;) {
      // The kernel varies on the scale of the variance so far, so pieces grow with it.
      const Period& period = periods_[index];
      for (double from = 0; from < period.length;) {
        const double reach = from + 24 * (from + wait.variance / period.variance);
        const double to = 2 * reach < period.length ? reach : period.length;
        builder.add({index, period.length, wait}, from, to, panel.rule, points_);
        from = to;
      }
      wait = wait + period.over(period.length);
    }
    to_maturity[node] = wait;
    first_points_[node + 1] = points_.size();
  }
  for (int node = 0; node < degree; node += 2) {
    const Integrals& first = to_maturity[node];
    const Integrals& second = to_maturity[node + 1];
    const Pair interest{first.rate, second.rate};
    const Pair income{first.yield, second.yield};
    const Pair deviation = simd::sqrt(Pair{first.variance, second.variance});
    european_[node / 2] = {deviation, (interest - income) / deviation + 0.5 * deviation,
                           simd::exp(-interest), simd::exp(-income),
                           -Pair{std::expm1(-first.yield), std::expm1(-second.yield)}};
  }
}

Collocation::Equations Collocation::linearise(const Panel& panel) {
  // The European put less its intrinsic value, with that difference's derivatives. The two
  // boundaries do not interact while they last (Andersen and Lake 2021), and the lower one's
  // integral must vanish by itself.
  const double european_share = edge_ == Edge::upper ? 1 : 0;
  Equations equations;
  Coefficients levels, curvatures, tails;
  for (int node = 0; node < degree; node += 2) {
    const EuropeanTerms& terms = european_[node / 2];
    const Pair level =
        panel.start_level + rise(panel.coefficients, simd::load(&collocation_places()[node]));
    const Pair spot = simd::exp(level);
    const Pair d1 = level / terms.deviation + terms.centre;
    const Pair d2 = d1 - terms.deviation;
    const Pair density = simd::normal_density(d1);
    const Pair tail = terms.yield_discount * simd::normal_cdf(-simd::abs(d1), density);
    // Near maturity 1 + delta is tiny, and must keep its relative accuracy.
    const Pair delta = simd::select(d1 < Pair{}, tail + terms.yield_lost, 1.0 - tail);
    const Pair paid = terms.rate_discount * simd::normal_cdf(-d2, simd::normal_density(d2));
    const Pair height = european_share * terms.yield_discount * density;
    simd::store(&levels[node], level);
    simd::store(&equations.spots[node], spot);
    simd::store(&equations.value_residuals[node], european_share * (paid - 1.0 + spot * delta));
    simd::store(&equations.delta_residuals[node], european_share * delta);
    simd::store(&curvatures[node], height / terms.deviation);
    simd::store(&tails[node], height / simd::max(-d1, simd::splat(1.5)));
  }
  const SquareMatrix& powers = powers_of_places();
  for (int row = 0; row < degree; ++row) {
    const KernelSums premium =
        sum_kernel(points_of(row), levels[row], equations.spots[row], panel.coefficients);
    const double residual = equations.delta_residuals[row] += premium.delta;
    // The European's delta is a normal tail, and nearly exponential in the level. Equating the
    // logarithms of that tail and of the rest makes the equation nearly linear. Adding a constant
    // to both keeps the step sound where the tail is too small to matter.
    double share = residual / (tails[row] + 0.5 * std::abs(premium.curvature) * deviations_[row]);
    if (!(share > -2 && share < 0.7)) share = 0;
    equations.right_side[row] = residual * (1 - share) / (1 - 0.5 * share);
    const double curvature = premium.curvature + (1 - share) * curvatures[row];
    for (int column = 0; column < degree; ++column) {
      equations.jacobian[row][column] = premium.response[column] + curvature * powers[row][column];
    }
    const double pasting_error = std::abs(residual) * equations.spots[row] * deviations_[row];
    const double mismatch = std::abs(equations.value_residuals[row] += premium.value);
    equations.value_residual = std::isnan(mismatch + pasting_error)
                                   ? std::numeric_limits<double>::infinity()
                                   : std::max(mismatch, equations.value_residual);
    equations.pasting_error = std::max(equations.pasting_error, pasting_error);
    equations.bends[row] = (std::abs(premium.curvature) + curvatures[row]) * equations.spots[row];
  }
  return equations;
}

Collocation::NewtonStep Collocation::newton_step(const Equations& equations) const {
  NewtonStep step{solve_linear(equations.jacobian, equations.right_side)};
  for (int node = 0; node < degree; ++node) {
    const double move = rise(step.change, collocation_places()[node]);
    step.size = std::max(std::abs(move) / deviations_[node], step.size);
    step.second_order = std::max(equations.bends[node] * move * move, step.second_order);
  }
  return step;
}

/// To first order in the step.
double Collocation::value_residual_after(const Equations& equations, const NewtonStep& step) {
  double largest = 0;
  for (int node = 0; node < degree; ++node) {
    const double move = rise(step.change, collocation_places()[node]);
    const double change =
        equations.delta_residuals[node] * move + premium_change(points_of(node), step.change);
    largest = std::max(std::abs(equations.value_residuals[node] - equations.spots[node] * change),
                       largest);
  }
  return largest;
}

double Collocation::solve(const Boundary& boundary, Panel& panel, const Coefficients& guess,
                          double tolerance) {
  constexpr int most_iterations = 10;
  constexpr double work_per_point = 50;
  place_points(boundary, panel);
  Coefficients rises = guess;
  for (double& level : rises) level -= panel.start_level;
  panel.coefficients = coefficients_through(rises);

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
    const NewtonStep step = newton_step(equations);
    if (!std::isfinite(step.size)) break;
    step.apply(trial);
    // After a small step the residual is known without summing the kernel again. Over hostile
    // markets what the first order missed was at most 2.8 times `step.second_order`.
    const double second_order = 3 * step.second_order;
    if (step.size < 0.02 && second_order < 0.7 * tolerance) {
      const double predicted = value_residual_after(equations, step) + second_order;
      // Stops too if no further step could meet the tolerance.
      if (predicted <= tolerance || predicted > 2 * tolerance + 10 * second_order) {
        panel = trial;
        return predicted;
      }
    }
  }
  return least_residual;
}

void Collocation::correct(const Boundary& boundary, Panel& panel) {
  place_points(boundary, panel);
  const NewtonStep step = newton_step(linearise(panel));
  if (std::isfinite(step.size)) step.apply(panel);
}

}  // namespace variate::boundary
