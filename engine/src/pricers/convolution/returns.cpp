#include "pricers/convolution/returns.hpp"

#include <limits>
#include <numbers>

#include "math/extremum.hpp"
#include "models/dual.hpp"

namespace variate::convolution {

LogReturn unit_return(const Problem& problem) {
  if (problem.dynamics.is_black_scholes()) return {{.volatility = Curve(1.0)}, 1};
  Dynamics independent{.volatility = problem.dynamics.volatility, .jumps = problem.dynamics.jumps};
  if (independent.jumps && problem.product.floating_strike) {
    independent.jumps = dual_of(*independent.jumps);
  }
  return {independent, 1};
}

Range chernoff_range(const LogReturn& unit, double clock, double chance) {
  return chernoff_range([&](double power) { return clock * unit.exponent(power).re; },
                        unit.moment_limits(), chance);
}

Range chernoff_range(const std::function<double(double)>& log_moment, MomentLimits limits,
                     double chance) {
  const double log_odds = -std::log(chance);
  const auto end = [&](double side, double least_power, double limit) {
    const auto nearness = [&](double log_power) {
      const double power = std::exp(log_power);
      const double distance = (log_moment(side * power) + log_odds) / power;
      return std::isnan(distance) ? -std::numeric_limits<double>::infinity() : -distance;
    };
    const double most_power = std::min(side * limit, 1e15);
    return -side * find_peak(nearness, std::log(least_power), std::log(most_power), 20).value;
  };
  // The power 1 gives the log_odds itself, however wild the higher moments are.
  return {end(-1, 1e-6 * std::min(-limits.lower, 1.0), limits.lower),
          std::min(end(1, 1, limits.upper), log_odds)};
}

double capped_mean(const NestedSum& sum, Range range, std::span<const Complex> spectrum) {
  const double length = range.high - range.low;
  const double kink =
      std::clamp(std::log(sum.strike) - sum.log_means.front(), range.low, range.high);
  const double below = kink - range.low;
  const double at_kink = std::exp(sum.log_means.front() + kink);
  const double cap = std::min(at_kink, sum.strike);
  const double at_low = cap * std::exp(-below);
  double total = cap * (range.high - kink - std::expm1(-below));
  for (std::size_t index = 1; index < spectrum.size(); ++index) {
    const double frequency = 2 * std::numbers::pi * static_cast<double>(index) / length;
    const Complex phase = unit_phase(frequency * below);
    const Complex integral =
        (cap * phase - at_low) / Complex(1, frequency) + times_i(phase - 1) * (cap / frequency);
    total += 2 * (spectrum[index] * integral).re;
  }
  return total / length;
}

}  // namespace variate::convolution
