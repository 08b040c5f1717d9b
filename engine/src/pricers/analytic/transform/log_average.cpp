#include "pricers/analytic/transform/log_average.hpp"

#include <numbers>

namespace variate::transform {
namespace {

/// The exponent a + b·v of a transform that is affine in the variance v.
struct AffineExponent {
  Complex a;
  Complex b;
};

/// Solves Heston's Riccati equations back over one period, whose return has the power p. False if p
/// is real and the moment explodes.
bool step_back(const SquareRootVariance& process, Complex p, double time, AffineExponent& later) {
  const double xi_squared = process.xi * process.xi;
  const Complex source = p * (p - 1);
  const Complex reversion = process.kappa - process.rho * process.xi * p;
  const Complex root = sqrt(reversion * reversion - xi_squared * source);
  const Complex sum = reversion + root;
  // Of the two forms of the steady state, this takes the one that does not cancel.
  const Complex steady = norm(sum) + norm(reversion - root) < 1e-200 ? 0
                         : norm(sum) >= norm(reversion - root)       ? source / sum
                                                               : (reversion - root) / xi_squared;
  const Complex duration = time * exprel(-time * root);
  const Complex lag = (steady - later.b) * duration;
  const Complex z = 0.5 * xi_squared * lag;
  if (p.im == 0) {
    const double turn = 0.5 * time * root.im;
    if (std::abs(turn) >= std::numbers::pi || ((1 + z) * unit_phase(turn)).re <= 0) return false;
  }
  const Complex log_ratio = norm(z) < 1e-18 ? 1 - 0.5 * z : log1p(z) / z;
  later.a += process.kappa * process.theta * (steady * time - lag * log_ratio);
  const Complex kept = 1 - (root + 0.5 * xi_squared * steady) * duration;
  later.b = (later.b * kept + 0.5 * source * duration) / (1 + z);
  return true;
}

}  // namespace

LogAverage::LogAverage(const Problem& problem, const WeightedFixings& fixings)
    : yearly_({.volatility = problem.dynamics.volatility, .jumps = problem.dynamics.jumps}, 1),
      variance_(problem.dynamics.square_root_variance),
      numeraire_power_(problem.product.floating_strike ? 1 : 0),
      maturity_(problem.maturity()) {
  const Underlying underlying = problem.underlying();
  double remaining = 0;
  double log_sum = fixings.known;
  for (const Fixing& fixing : fixings.dates) {
    remaining += fixing.weight;
    log_sum += fixing.weight * std::log(underlying.forward(fixing.time, fixing.side));
  }
  double previous = 0;
  const auto add_period = [&](double end, double weight) {
    if (end > previous) periods_.push_back({end - previous, weight - numeraire_power_});
    previous = end;
  };
  for (const Fixing& fixing : fixings.dates) {
    add_period(fixing.time, remaining / fixings.total);
    remaining -= fixing.weight;
  }
  log_mean_ = log_sum / fixings.total;
  if (problem.product.floating_strike) {
    add_period(maturity_, 0);
    log_mean_ -= std::log(underlying.forward(maturity_));
  }
  convexity_ = exponent(1).re;
  log_mean_ += convexity_;
}

Complex LogAverage::variance_exponent(Complex p) const {
  if (!variance_) return 0;
  AffineExponent solution;
  for (auto period = periods_.rbegin(); period != periods_.rend(); ++period) {
    if (!step_back(*variance_, power_of(*period, p), period->length, solution)) return HUGE_VAL;
  }
  return solution.a + variance_->v0 * solution.b;
}

Complex LogAverage::exponent(Complex p) const {
  Complex total = variance_exponent(p) - convexity_ * p;
  for (const Period& period : periods_) {
    total += period.length * yearly_.exponent(power_of(period, p));
  }
  return total;
}

double LogAverage::envelope(Complex p) const {
  double total = variance_exponent(p).re - convexity_ * p.re;
  for (const Period& period : periods_) {
    const Complex power = power_of(period, p);
    total += period.length * yearly_.envelope({power.re, std::abs(power.im)});
  }
  return total;
}

MomentLimits LogAverage::moment_limits() const {
  MomentLimits limits;
  const MomentLimits yearly = yearly_.moment_limits();
  for (const Period& period : periods_) {
    if (period.share == 0) continue;
    const double first = (yearly.lower - numeraire_power_) / period.share;
    const double second = (yearly.upper - numeraire_power_) / period.share;
    limits = {std::max(limits.lower, std::min(first, second)),
              std::min(limits.upper, std::max(first, second))};
  }
  if (!variance_) return limits;
  // A power a little short of the variance's explosion, by bisection in the logarithm.
  const auto room_beyond = [&](double pole, double direction) {
    double finite = -16;
    for (double step = 16; step > 0.05; step /= 2) {
      const double p = pole + direction * std::exp(finite + step);
      if (std::isfinite(variance_exponent(p).re)) finite += step;
    }
    return std::exp(finite);
  };
  return {std::max(limits.lower, -room_beyond(0, -1)),
          std::min(limits.upper, 1 + room_beyond(1, 1))};
}

Distribution LogAverage::distribution() const {
  return {[this](Complex p) { return exponent(p); }, [this](Complex p) { return envelope(p); },
          moment_limits(),
          std::sqrt(periods()) * maturity_ * std::abs(yearly_.drift_correction()) +
              std::abs(log_mean_)};
}

}  // namespace variate::transform
