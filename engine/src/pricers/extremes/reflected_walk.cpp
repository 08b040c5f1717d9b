#include "pricers/extremes/reflected_walk.hpp"

#include <algorithm>
#include <numbers>

#include "math/extremum.hpp"
#include "math/fft.hpp"
#include "math/peak_mass.hpp"
#include "math/spectral_filter.hpp"

// The highest of a random walk's partial sums is W₁, where Wᵢ = max(0, Rᵢ + Wᵢ₊₁) and the last W is
// 0 (Lindley 1952). For the lowest price the returns are negated. Each step is a convolution by
// FFT, after which the mass below 0 moves to 0.

namespace variate::extremes {
namespace {

/// The least over the powers, up to `room`, of (log_moment(power) + log_odds)/power.
double chernoff_distance(const std::function<double(double)>& log_moment, double room,
                         double log_odds) {
  const auto nearness = [&](double log_power) {
    const double power = std::exp(log_power);
    const double distance = (log_moment(power) + log_odds) / power;
    return std::isnan(distance) ? -HUGE_VAL : -distance;
  };
  const double most = std::log(std::min(room, 1e6));
  return -find_peak(nearness, std::min(most, 0.0) - 4, most, 20).value;
}

}  // namespace

ReflectedWalk::ReflectedWalk(const Problem& problem)
    : claim_(extreme_claim_of(problem, problem.underlying())),
      spot_(problem.market.spot),
      yearly_(problem.dynamics, 1),
      periods_(periods_of(problem, problem.underlying())),
      tilt_(claim_.side > 0 ? 1 : 0) {}

Complex ReflectedWalk::exponent(const Period& period, Complex p) const {
  return period.clock * yearly_.exponent(claim_.side * p) + claim_.side * period.growth * p;
}

ReflectedWalk::Span ReflectedWalk::span_for(double share) const {
  const MomentLimits limits = yearly_.moment_limits();
  const double upper = claim_.side > 0 ? limits.upper : -limits.lower;
  const double lower = claim_.side > 0 ? limits.lower : -limits.upper;
  // Doob's inequality, for the walk with only the drifts that raise it.
  const auto of_walk = [&](double power) {
    const double yearly = yearly_.exponent(claim_.side * (tilt_ + power)).re;
    double total = 0;
    for (const Period& period : periods_) {
      total += std::max(period.clock * yearly + claim_.side * period.growth * (tilt_ + power), 0.0);
    }
    return total;
  };
  const auto of_steps = [&](double power) {
    double largest = -HUGE_VAL;
    for (const Period& period : periods_) {
      largest = std::max(largest, exponent(period, tilt_ - power).re);
    }
    return largest + of_walk(0);
  };
  const double log_odds = -std::log(0.5 * share);
  const double above = chernoff_distance(of_walk, upper - tilt_, log_odds);
  const double below = chernoff_distance(of_steps, tilt_ - lower,
                                         log_odds + std::log(static_cast<double>(periods_.size())));
  // Where jumps go one way, a peak can sit at the very end, and its oscillations need room.
  const double room = 0.03 * (above + std::abs(below));
  return {above + room, std::max(below, 0.0) + room};
}

double ReflectedWalk::work_per_point() const {
  double work = 150;
  for (std::size_t index = 0; index < periods_.size(); ++index) {
    work += index > 0 && periods_[index].is_like(periods_[index - 1]) ? 14 : 55;
  }
  return work;
}

Estimate ReflectedWalk::excess(Span span, int points) const {
  const double length = span.above + span.below;
  const double spacing = length / points;
  const double kink = claim_.side * std::log(claim_.level / spot_);
  if (!(kink < span.above)) return {};
  const int top = static_cast<int>(span.above / spacing);
  const int terms = points / 2 + 1;
  const auto frequency = [&](int term) { return 2 * std::numbers::pi * term / length; };
  std::vector<Complex> yearly(terms);
  std::vector<double> filter(terms);
  for (int term = 0; term < terms; ++term) {
    yearly[term] = exponent({0, 1}, {tilt_, -frequency(term)});
    filter[term] = std::exp(filter_exponent(2.0 * term / points));
  }
  std::vector<double> untilted(top + 1);
  for (int node = 0; node <= top; ++node) untilted[node] = std::exp(-tilt_ * node * spacing);

  RealFftPlan plan(points);
  std::vector<double> masses(points);
  std::vector<Complex> spectrum(terms, 1);
  std::vector<Complex> transform(terms);
  // The mass that a step leaves in a peak too near 0 for the grid, and the sum of all such masses.
  double peak = 0;
  double smeared = 0;
  masses[0] = 1;
  for (std::size_t index = periods_.size(); index-- > 0;) {
    const Period& period = periods_[index];
    if (index + 1 == periods_.size() || !period.is_like(periods_[index + 1])) {
      for (int term = 0; term < terms; ++term) {
        const Complex power = period.clock * yearly[term] +
                              claim_.side * period.growth * Complex{tilt_, -frequency(term)};
        transform[term] = power.re > -100 ? exp(power) : 0;
      }
      peak = peak_mass(points / 2, [&](int term) { return transform[term]; });
      for (int term = 0; term < terms; ++term) transform[term] = filter[term] * transform[term];
    }
    smeared += peak * std::abs(masses[0]);
    for (int term = 0; term < terms; ++term) spectrum[term] *= transform[term];
    if (index == 0) break;
    plan.inverse(spectrum, masses);
    double raised = 0;
    for (int node = 1; node <= top; ++node) raised += masses[node] * untilted[node];
    masses[0] = 1 - raised;
    std::fill(masses.begin() + top + 1, masses.end(), 0.0);
    plan.forward(masses, spectrum);
  }

  // The last Fourier series against 1 − e^(kink − w), exactly, from the kink to the top.
  const double far = std::exp(kink - span.above);
  double total = spectrum[0].re * (span.above - kink - 1 + far);
  for (int term = 1; term < terms; ++term) {
    const Complex at_kink = unit_phase(frequency(term) * kink);
    const Complex at_top = unit_phase(frequency(term) * span.above);
    const Complex integral = times_i(at_kink - at_top) / frequency(term) -
                             (far * at_top - at_kink) / Complex{-1, frequency(term)};
    total += 2 * (spectrum[term] * integral).re;
  }
  smeared += peak_mass(
      points / 2, [&](int term) { return spectrum[term] * unit_phase(frequency(term) * kink); });
  // The series smears an atom over about a spacing, which at a kink costs a seventh of that.
  return (claim_.side > 0 ? spot_ : claim_.level) * Estimate{total / length, spacing * smeared / 4};
}

}  // namespace variate::extremes
