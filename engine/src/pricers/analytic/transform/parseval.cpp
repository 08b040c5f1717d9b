#include "pricers/analytic/transform/parseval.hpp"

#include <algorithm>
#include <numbers>

#include "math/fft.hpp"
#include "math/quadrature.hpp"
#include "pricers/analytic/rounding.hpp"

namespace variate::transform {
namespace {

/// Gauss's points in each cell. A cell spans at most half a wave of the last frequency.
constexpr int cell_points = 8;
using CellLoads = std::array<double, cell_points>;

double power_16(double x) {
  for (int squaring = 0; squaring < 4; ++squaring) x *= x;
  return x;
}

/// The line Re p = `moment.power`, with a period that keeps the aliases under the tolerance.
struct Damping {
  Moment moment;
  double period;
  /// ln(max |f(x)|·e^(−power·x)·E[e^(power·X)]), which bounds the value and sets the rounding.
  double log_size;
};

/// The alias one period away is at most the size at any further power, times e^(−gap·period).
Damping choose_damping(const std::vector<Moment>& moments, const BoundedFunction& function,
                       double tolerance) {
  std::vector<Damping> lines;
  lines.reserve(moments.size());
  for (const Moment& moment : moments) lines.push_back({moment, 0, -HUGE_VAL});
  for (const double probe : function.probes) {
    const double x = std::clamp(probe, function.from, function.to);
    const double height = std::log(std::abs(function.at(x)) + 1e-6 * tolerance);
    for (Damping& line : lines) {
      line.log_size =
          std::max(line.log_size, height - line.moment.power * x + line.moment.logarithm);
    }
  }
  // The margin allows for the function between the probes, and for the slopes' factors.
  const double log_allowed = std::log(tolerance) - 8;
  // A line that is hard against a moment limit is of no use, however small its size.
  constexpr double longest_period = 5000;
  double least_size = HUGE_VAL;
  for (Damping& line : lines) {
    std::array<double, 2> periods{HUGE_VAL, HUGE_VAL};
    for (const Damping& other : lines) {
      const double gap = other.moment.power - line.moment.power;
      double& period = periods[gap > 0 ? 1 : 0];
      if (gap != 0)
        period = std::min(period, std::max(other.log_size - log_allowed, 1.0) / std::abs(gap));
    }
    line.period = std::max({periods[0], periods[1], function.to - function.from});
    if (line.period < longest_period) least_size = std::min(least_size, line.log_size);
  }
  const auto cost = [&](const Damping& line) {
    return line.log_size <= least_size + 3 ? line.period : HUGE_VAL;
  };
  return *std::min_element(lines.begin(), lines.end(),
                           [&](const Damping& a, const Damping& b) { return cost(a) < cost(b); });
}

class DampedTransform {
 public:
  DampedTransform(const BoundedFunction& function, const Damping& damping)
      : function_(function), damping_(damping), rule_(gauss_legendre(cell_points)) {
    for (double& node : rule_.nodes) node = 0.5 * (1 + node);
    for (double& weight : rule_.weights) weight *= 0.5;
  }

  /// `size` cells make one period. The value's error is its rounding.
  [[nodiscard]] Valuation sum(const LogReturn& log_return, int size, bool with_slopes) const;

 private:
  [[nodiscard]] double damped(double x) const {
    if (x > function_.to) return 0;
    const Moment& moment = damping_.moment;
    return function_.at(x) * std::exp(std::min(moment.logarithm - moment.power * x, 600.0));
  }
  [[nodiscard]] CellLoads loads_of(double from, double width) const;
  void add_piece(double from, double to, double cell_from, double width, CellLoads& loads) const;

  const BoundedFunction& function_;
  Damping damping_;
  /// On (0, 1).
  QuadratureRule rule_;
};

void DampedTransform::add_piece(double from, double to, double cell_from, double width,
                                CellLoads& loads) const {
  for (int point = 0; point < cell_points; ++point) {
    const double x = from + (to - from) * rule_.nodes[point];
    const double mass = (to - from) * rule_.weights[point] * damped(x);
    const double place = (x - cell_from) / width;
    for (int node = 0; node < cell_points; ++node) {
      double above = mass;
      double below = 1;
      for (int other = 0; other < cell_points; ++other) {
        if (other == node) continue;
        above *= place - rule_.nodes[other];
        below *= rule_.nodes[node] - rule_.nodes[other];
      }
      loads[node] += above / below;
    }
  }
}

/// The function's integrals against the Lagrange polynomials of the cell's points. Near a break
/// they take pieces that shrink towards it, since a root or a peak is not smooth right up to it.
CellLoads DampedTransform::loads_of(double from, double width) const {
  const auto& breaks = function_.breaks;
  const auto first = std::lower_bound(breaks.begin(), breaks.end(), from - width);
  const auto last = std::lower_bound(first, breaks.end(), from + 2 * width);
  CellLoads loads{};
  if (first == last) {
    for (int point = 0; point < cell_points; ++point) {
      loads[point] = width * rule_.weights[point] * damped(from + width * rule_.nodes[point]);
    }
    return loads;
  }
  const double to = from + width;
  auto next = first;
  for (double x = from; x < to;) {
    next = std::upper_bound(next, last, x);
    const double ahead = next == last ? HUGE_VAL : *next;
    const double behind = next == first ? HUGE_VAL : x - next[-1];
    const double least = 1e-4 * width + formula_rounding * std::abs(x);
    const double end =
        std::min({x + std::max(std::min(2 * behind, (ahead - x) / 1.5), least), ahead, to});
    add_piece(x, end, from, width, loads);
    x = end;
  }
  return loads;
}

Valuation DampedTransform::sum(const LogReturn& log_return, int size, bool with_slopes) const {
  const double span = function_.to - function_.from;
  const int cells = std::max(static_cast<int>(size * span / damping_.period), 1);
  const double width = std::max(span / cells, damping_.period / size);
  std::vector<double> loads(static_cast<std::size_t>(size) * cell_points);
  double mass = 0;
  for (int cell = 0; cell < cells; ++cell) {
    const CellLoads of_cell = loads_of(function_.from + cell * width, width);
    for (int point = 0; point < cell_points; ++point) {
      loads[point * size + cell] = of_cell[point];
      mass += std::abs(of_cell[point]);
    }
  }

  RealFftPlan plan(size);
  std::vector<Complex> spectrum(size / 2 + 1);
  std::vector<Complex> transform(size / 2);
  for (int point = 0; point < cell_points; ++point) {
    plan.forward(std::span(loads).subspan(static_cast<std::size_t>(point) * size, size), spectrum);
    const Complex turn = unit_phase(-2 * std::numbers::pi * rule_.nodes[point] / size);
    Complex phase = 1;
    for (int term = 0; term < size / 2; ++term, phase *= turn)
      transform[term] += phase * spectrum[term];
  }

  Valuation total;
  const double period = size * width;
  for (int term = 0; term < size / 2; ++term) {
    const Complex p{damping_.moment.power, 2 * std::numbers::pi * term / period};
    // The filter keeps the error from a spike in the density close to that spike.
    const double filter = 36 * power_16(2.0 * term / size);
    const ExponentSlopes own =
        with_slopes ? log_return.with_slopes(p) : ExponentSlopes{log_return.exponent(p), 0, 0};
    const Complex factor =
        (term == 0 ? 1 : 2) / period *
        exp(own.exponent - Complex{damping_.moment.logarithm + filter, p.im * function_.from});
    const Complex part = factor * transform[term];
    total.value = total.value + Estimate{part.re, formula_rounding * mass * abs(factor)};
    total.slopes.add(1, {(p * part).re, (p * (p - 1) * part).re, (own.time * part).re,
                         (own.volatility * part).re});
  }
  return total;
}

}  // namespace

Valuation parseval_sum(const LogReturn& log_return, const std::vector<Moment>& moments,
                       const BoundedFunction& function, double tolerance, bool with_slopes) {
  constexpr int most_cells = 1 << 17;
  const Damping damping = choose_damping(moments, function, tolerance);
  // What the frequencies past half of the last could hold, if the function were as rough as can be.
  const auto unresolved = [&](int size) {
    const Complex p{damping.moment.power, 0.5 * std::numbers::pi * size / damping.period};
    return std::exp(damping.log_size + log_return.envelope(p) - damping.moment.logarithm);
  };
  int size = 32;
  while (size < 256 && !(unresolved(2 * size) <= tolerance)) size *= 2;

  const double span = function.to - function.from;
  while (size < most_cells && size * span < 4 * damping.period) size *= 2;
  if (size >= most_cells) return {{0, std::exp(damping.log_size + 1)}, {.rough = true}};

  const DampedTransform transform(function, damping);
  Valuation coarse = transform.sum(log_return, size, with_slopes);
  for (double last_change = HUGE_VAL;;) {
    size *= 2;
    Valuation fine = transform.sum(log_return, size, with_slopes);
    const double change = std::abs(fine.value.value - coarse.value.value);
    // Until the characteristic function has decayed, one small change could be chance.
    const double error = 2 * change + std::min(unresolved(size), last_change);
    if (!(error > std::max(tolerance / 2, 4 * fine.value.error)) || size >= most_cells) {
      fine.value.error += error + tolerance / 8;
      const double bend = fine.slopes.curvature;
      fine.slopes.rough = std::abs(bend - coarse.slopes.curvature) >
                          1e-3 * (std::abs(bend) + std::exp(damping.log_size)) + 1e4 * tolerance;
      return fine;
    }
    coarse = fine;
    last_change = change;
  }
}

}  // namespace variate::transform
