#include "models/distributions/square_root_variance.hpp"

#include <algorithm>

#include "math/roots.hpp"

namespace variate {
namespace {

/// (κ − ρξp)² − ξ²p(p − 1). Far out it is expanded, since the squares cancel at ρ = ±1.
Complex discriminant(const SquareRootVariance& process, Complex p) {
  const auto& [v0, kappa, theta, xi, rho] = process;
  if (norm(p) > 16) {
    return kappa * kappa + xi * p * (xi - 2 * kappa * rho - xi * (1 - rho) * (1 + rho) * p);
  }
  const Complex reversion = kappa - rho * xi * p;
  return reversion * reversion - xi * xi * p * (p - 1);
}

/// 1 − (1 − e^(−x))/x, for |x| under 0.03.
Complex exponential_shortfall(Complex x) {
  Complex series = 1;
  for (int order = 9; order >= 3; --order) series = 1 - (1.0 / order) * x * series;
  return 0.5 * x * series;
}

/// 1 − ln(1 + z)/z. The caller has 1 + z to better accuracy than the sum would give.
Complex logarithm_shortfall(Complex z, Complex one_plus_z) {
  if (norm(z) > 1e-4) return 1 - (norm(z) > 0.25 ? log(one_plus_z) : log1p(z)) / z;
  Complex series;
  for (int order = 9; order >= 2; --order) series = z * (1.0 / order - series);
  return series;
}

/// One over the time at which E[S^p] becomes infinite (Andersen and Piterbarg, 2007).
double explosion_rate(const SquareRootVariance& process, double p) {
  const double reversion = process.kappa - process.rho * process.xi * p;
  const double square = discriminant(process, p).re;
  const double root = std::sqrt(std::abs(square));
  if (square < 0) return root / (2 * std::atan2(root, -reversion));
  if (reversion >= 0 || root >= -reversion) return 0;
  return root == 0 ? -0.5 * reversion : root / (2 * std::atanh(-root / reversion));
}

/// The power that explodes at `time`, searching outward from 0 or 1.
double critical_power(const SquareRootVariance& process, double time, double start,
                      double direction) {
  const auto excess = [&](double distance) {
    return explosion_rate(process, start + direction * distance) * time - 1;
  };
  Sample inner{0, -1};
  for (int widening = 0; widening < 32; ++widening) {
    const double distance = std::ldexp(1, 2 * widening);
    const Sample outer{distance, excess(distance)};
    if (outer.value >= 0) return start + direction * find_root(excess, inner, outer, 1e-16);
    inner = outer;
  }
  return direction * MomentLimits{}.upper;
}

/// The coefficients of p to p⁵ in B, and then in ∫B.
using PowerSeries = std::array<double, 10>;

PowerSeries riccati_slope(const SquareRootVariance& process, const PowerSeries& series) {
  PowerSeries slope{-0.5, 0.5};
  for (int order = 0; order < 5; ++order) {
    slope[order] -= process.kappa * series[order];
    if (order > 0) slope[order] += process.rho * process.xi * series[order - 1];
    for (int low = 0; low < order; ++low) {
      slope[order] += 0.5 * process.xi * process.xi * series[low] * series[order - 1 - low];
    }
    slope[5 + order] = series[order];
  }
  return slope;
}

PowerSeries runge_kutta_step(const SquareRootVariance& process, const PowerSeries& start,
                             double step) {
  const auto moved = [](PowerSeries series, const PowerSeries& slope, double length) {
    for (std::size_t index = 0; index < series.size(); ++index) {
      series[index] += length * slope[index];
    }
    return series;
  };
  const PowerSeries first = riccati_slope(process, start);
  const PowerSeries second = riccati_slope(process, moved(start, first, step / 2));
  const PowerSeries third = riccati_slope(process, moved(start, second, step / 2));
  const PowerSeries fourth = riccati_slope(process, moved(start, third, step));
  return moved(moved(start, moved(first, fourth, 1), step / 6), moved(second, third, 1), step / 3);
}

}  // namespace

SquareRootVarianceDistribution::SquareRootVarianceDistribution(const SquareRootVariance& process,
                                                               double time, double start)
    : process_(process), time_(time) {
  const double reversion = (process.kappa - process.rho * process.xi) * start;
  memory_ = std::exp(-reversion);
  wait_ = start * exprel(Complex{-reversion}).re;
}

// The form with the decaying exponential, whose logarithm stays on its principal branch (Lord and
// Kahl, 2010), arranged so that nothing is divided by ξ, κ or the root where these vanish.
SquareRootVarianceDistribution::Solution SquareRootVarianceDistribution::solve(Complex p) const {
  const Complex source = p * (p - 1);
  if (norm(source) == 0) return {};
  const double xi_squared = process_.xi * process_.xi;
  const Complex reversion = process_.kappa - process_.rho * process_.xi * p;
  const Complex root = sqrt(discriminant(process_, p));
  Complex sum = reversion + root;
  Complex difference = reversion - root;
  if (norm(sum) + norm(difference) < 1e-200) return {0, 0.5 * time_ * source, 0.5 * source};
  // The product of the two is ξ²·source, which gives the smaller without cancellation.
  const bool sum_is_larger = norm(sum) >= norm(difference);
  const Complex steady_b = sum_is_larger ? source / sum : difference / xi_squared;
  if (sum_is_larger) {
    difference = xi_squared * steady_b;
  } else {
    sum = source / steady_b;
  }

  const Complex x = time_ * root;
  const Complex decay = exp(-x);
  const Complex shortfall = norm(x) < 9e-4 ? exponential_shortfall(x) : 1 - (1 - decay) / x;
  const Complex duration = norm(x) < 1 ? time_ * (1 - shortfall) : (1 - decay) / root;
  const Complex z = 0.5 * difference * duration;
  const Complex one_plus_z = 0.5 * sum * duration + decay;
  const Complex lag = time_ * shortfall + duration * logarithm_shortfall(z, one_plus_z);
  const Complex inverse = 1 / one_plus_z;
  const Complex factor = 0.5 * source * inverse;
  return {process_.kappa * process_.theta * steady_b * lag, factor * duration,
          factor * decay * inverse};
}

Complex SquareRootVarianceDistribution::exponent_of(const Solution& solution) const {
  if (wait_ == 0) return solution.a + process_.v0 * solution.b;
  const Complex z = -0.5 * process_.xi * process_.xi * wait_ * solution.b;
  const Complex of_mean =
      process_.kappa * process_.theta * wait_ * (1 - logarithm_shortfall(z, 1 + z));
  return solution.a + solution.b * (of_mean + process_.v0 * memory_ / (1 + z));
}

Complex SquareRootVarianceDistribution::exponent(Complex p) const { return exponent_of(solve(p)); }

ExponentSlopes SquareRootVarianceDistribution::with_slopes(Complex p) const {
  const auto& [v0, kappa, theta, xi, rho] = process_;
  const Solution solution = solve(p);
  // What multiplies v0, and its slope in time.
  Complex b = solution.b;
  Complex b_slope = solution.b_slope;
  if (wait_ > 0) {
    b = memory_ * b / (1 - 0.5 * xi * xi * wait_ * b);
    b_slope = b * (0.5 * xi * xi * b - (kappa - rho * xi));
  }
  return {exponent_of(solution), kappa * theta * b + v0 * b_slope, 2 * std::sqrt(v0) * b};
}

// Integrates the equations as power series in p. Differencing the exponent fails at small κ or ξ.
Cumulants SquareRootVarianceDistribution::cumulants() const {
  // B has settled after this many of its time constants, and A then grows in a straight line.
  constexpr double settled = 60;
  const double span = process_.kappa * time_ > settled ? settled / process_.kappa : time_;
  const int steps = 64 + static_cast<int>(8 * process_.kappa * span);
  PowerSeries series{};
  for (int step = 0; step < steps; ++step)
    series = runge_kutta_step(process_, series, span / steps);
  // The start's variance has cumulant generating function Σ weight(n)·Bⁿ.
  std::array<double, 5> of_start{};
  std::array<double, 5> power{series[0], series[1], series[2], series[3], series[4]};
  double scale = 1;
  for (int n = 1; n <= 5; ++n, scale *= 0.5 * process_.xi * process_.xi * wait_) {
    const double weight =
        scale * (process_.kappa * process_.theta * wait_ / n + process_.v0 * memory_);
    for (int order = 4; order >= 0; --order) {
      of_start[order] += weight * power[order];
      power[order] = 0;
      for (int low = 0; low < order; ++low) power[order] += power[low] * series[order - 1 - low];
    }
  }
  Cumulants cumulants{};
  double factorial = 1;
  for (int order = 0; order < 5; ++order) {
    factorial *= order + 1;
    const double integral = series[5 + order] + (time_ - span) * series[order];
    cumulants[order] = factorial * (process_.kappa * process_.theta * integral + of_start[order]);
  }
  return cumulants;
}

// B rises from 0 at the pole to infinity at the limit.
double SquareRootVarianceDistribution::nearer_limit(double pole, double limit) const {
  if (wait_ == 0) return limit;
  const auto excess = [&](double p) {
    return 0.5 * process_.xi * process_.xi * wait_ * solve(p).b.re - 1;
  };
  const double edge = std::clamp(pole + (1 - 1e-9) * (limit - pole), -1e15, 1e15);
  const Sample outer{edge, excess(edge)};
  return outer.value > 0 ? find_root(excess, {pole, -1}, outer) : edge;
}

MomentLimits SquareRootVarianceDistribution::moment_limits() const {
  if (process_.xi == 0 || process_.v0 + process_.kappa * process_.theta == 0) return {};
  return {nearer_limit(0, critical_power(process_, time_, 0, -1)),
          nearer_limit(1, critical_power(process_, time_, 1, 1))};
}

}  // namespace variate
