#include "pricers/analytic/hull_white.hpp"

#include <cmath>

#include "math/quadrature.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/european.hpp"
#include "pricers/analytic/rounding.hpp"

// Let Z be a Brownian motion stopped at the total variance, k = |ln(K/F)| and w = √(y² − k²).
// Whatever the distribution of that variance, so long as it is independent of the price,
//
//   time value = √(FK) · ∫ J0(w/2) · P(Z > y) dy,  over y > k.
//
// For a lognormal variance, Bougerol's identity with drift (Alili, Dufresne and Yor 1997) gives
// Z = (2√v0/xi)·sinh(Y), where dY = dB − tanh(Y) dt runs for a time xi²T/4. Y's distribution is
// elementary.

namespace variate {
namespace {

/// The distribution of Z.
struct StoppedMotion {
  /// √(v0·T).
  double deviation;
  /// √(xi²T/4).
  double root_time;

  [[nodiscard]] double tail(double z) const {
    const double y = std::asinh(z * root_time / deviation);
    const double weight = 1 / (1 + std::exp(2 * y));
    return weight * normal_cdf(root_time - y / root_time) +
           (1 - weight) * normal_cdf(-root_time - y / root_time);
  }
};

/// The integral over y > k of kernel(w)·P(Z > y), for a kernel that oscillates as J0(w/2) does.
///
/// The tail can fall as slowly as 1/y². Fading it out over a normal window of a given width, rather
/// than cutting it, errs by about exp(−width²/8).
Estimate integrate_faded(const StoppedMotion& motion, double k, double width,
                         const std::function<double(double)>& kernel) {
  const double centre = 8.5 * width;
  const double end = std::hypot(2 * centre, k);
  const double first_step = motion.deviation / std::max(motion.root_time, 1.0);
  std::vector<double> breaks{k};
  for (double step = first_step; breaks.back() < end; step *= 2) {
    if (motion.tail(breaks.back()) < 1e-22 && breaks.size() > 1) break;
    breaks.push_back(breaks.back() + std::min(step, 8.0));
  }
  const auto integrand = [&](double y) {
    const double w = std::sqrt((y - k) * (y + k));
    return kernel(w) * motion.tail(y) * normal_cdf((centre - w) / width);
  };
  return integrate(integrand, breaks, 1e-16);
}

Estimate integrate_tail(const StoppedMotion& motion, double k,
                        const std::function<double(double)>& kernel) {
  const Estimate wide = integrate_faded(motion, k, 18, kernel);
  if (motion.tail(20) < 1e-22) return wide;
  const Estimate narrow = integrate_faded(motion, k, 16, kernel);
  return wide + Estimate{0, std::abs(wide.value - narrow.value)};
}

/// Undiscounted, as in black.hpp.
Estimate mixed_vanilla(const StoppedMotion& motion, double sign, double forward, double strike) {
  const double k = std::abs(std::log(strike / forward));
  return Estimate{std::max(sign * (forward - strike), 0.0), formula_rounding * (forward + strike)} +
         std::sqrt(forward * strike) *
             integrate_tail(motion, k, [](double w) { return j0(0.5 * w); });
}

/// The chance of ending in the money: the slope of the vanilla in its strike.
Estimate mixed_chance(const StoppedMotion& motion, double sign, double forward, double strike) {
  const double moneyness = std::log(strike / forward);
  const double k = std::abs(moneyness);
  const double side = moneyness >= 0 ? 1 : -1;
  const Estimate integral = integrate_tail(motion, k, [moneyness](double w) {
    return 0.5 * (j0(0.5 * w) + moneyness * (w > 0 ? j1(0.5 * w) / w : 0.25));
  });
  const double blur = formula_rounding * (1 + k);
  const Estimate edge{motion.tail(k), motion.tail(k) - motion.tail(k + blur)};
  return Estimate{sign == side ? 0.0 : 1.0, formula_rounding} +
         sign * std::sqrt(forward / strike) * (side * edge - integral);
}

}  // namespace

Estimate hull_white_value(const Problem& problem) {
  const auto& model = *problem.dynamics.lognormal_variance;
  const double maturity = problem.maturity();
  const Underlying underlying(problem.market, maturity);
  const Payoff& payoff = problem.product.payoff;
  const auto variance = TermStructure::of_variance(std::sqrt(model.v0));
  const auto [forward, deviation, shift] = terminal_distribution(underlying, variance);
  const double strike = payoff.strike() - shift;
  const StoppedMotion motion{deviation, 0.5 * model.xi * std::sqrt(maturity)};
  // The effect of xi is of the order of its square.
  if (is_degenerate(forward, strike, motion.deviation) || motion.root_time < 1e-10) {
    return EuropeanValue(payoff, underlying, variance, 0).estimate(underlying.initial_state());
  }
  const double sign = payoff.sign();
  Estimate value;
  if (payoff.shape() == Payoff::Shape::vanilla) {
    value = mixed_vanilla(motion, sign, forward, strike);
  } else if (payoff.shape() == Payoff::Shape::cash_digital) {
    value = payoff.cash() * mixed_chance(motion, sign, forward, strike);
  } else {
    value = sign * mixed_vanilla(motion, sign, forward, strike) +
            payoff.strike() * mixed_chance(motion, sign, forward, strike);
  }
  return underlying.discount(0, maturity) * value;
}

}  // namespace variate
