#include "pricers/finite_difference/jumps/jump_measure.hpp"

#include <algorithm>
#include <cmath>

#include "math/normal.hpp"
#include "math/quadrature.hpp"

namespace variate::finite_difference {

double JumpMeasure::intensity() const {
  double total = normal ? normal->intensity : 0;
  for (const ExponentialJumps& side : exponentials) total += side.intensity;
  return total;
}

double JumpMeasure::variance() const {
  double total = 0;
  if (normal) {
    total =
        normal->intensity * (normal->mean * normal->mean + normal->deviation * normal->deviation);
  }
  for (const ExponentialJumps& side : exponentials) {
    total += 2 * side.intensity / (side.rate * side.rate);
  }
  return total;
}

double JumpMeasure::exponent(double power) const {
  double total = 0;
  if (normal) {
    const double spread = power * normal->deviation;
    total = normal->intensity * std::expm1(power * normal->mean + 0.5 * spread * spread);
  }
  for (const ExponentialJumps& side : exponentials) {
    if (power / side.rate >= 1) return HUGE_VAL;
    total += side.intensity * power / (side.rate - power);
  }
  return total;
}

double JumpMeasure::integral(const std::function<double(double)>& change, std::vector<double> kinks,
                             double tolerance) const {
  if (normal && normal->deviation == 0) return normal->intensity * change(normal->mean);
  const auto weighted = [&](double jump) {
    double density = 0;
    if (normal)
      density = normal->intensity * normal_density((jump - normal->mean) / normal->deviation) /
                normal->deviation;
    for (const ExponentialJumps& side : exponentials) {
      if (side.rate * jump > 0)
        density += side.intensity * std::abs(side.rate) * std::exp(-side.rate * jump);
    }
    return density * change(jump);
  };
  std::vector<double> ends{0};
  if (normal)
    ends = {normal->mean - 8 * normal->deviation, normal->mean,
            normal->mean + 8 * normal->deviation};
  for (const ExponentialJumps& side : exponentials)
    ends.push_back(std::clamp(25 / side.rate, -30.0, 30.0));
  const auto [lowest, highest] = std::minmax_element(ends.begin(), ends.end());
  const double low = *lowest;
  const double high = *highest;
  std::erase_if(kinks, [&](double kink) { return kink <= low || kink >= high; });
  ends.insert(ends.end(), kinks.begin(), kinks.end());
  std::sort(ends.begin(), ends.end());
  constexpr int most_panels = 60;
  return integrate(weighted, ends, tolerance, most_panels).value;
}

/// Chernoff's bound, at the best of a ladder of powers. The least is smooth in the diffusion but
/// for the slight kinks between rungs.
double JumpMeasure::reach(double time, double diffused, double deviations, int direction) const {
  constexpr int rungs = 100;
  const double growth = compensator();
  double least = HUGE_VAL;
  double power = 0.01;
  for (int rung = 0; rung < rungs; ++rung, power *= 1.2) {
    const double jumped = exponent(direction * power) - direction * power * growth;
    if (!std::isfinite(jumped)) break;
    const double cumulant = time * std::max(jumped, 0.0) + 0.5 * diffused * power * (power + 1);
    least = std::min(least, (cumulant + 0.5 * deviations * deviations) / power);
  }
  return least;
}

bool has_moderate_drift(const std::optional<Jumps>& jumps, double maturity) {
  constexpr double largest_log_move = 50;
  return !jumps || has_small_jumps(*jumps) ||
         std::abs(jump_measure_of(*jumps).compensator()) * maturity < largest_log_move;
}

JumpMeasure jump_measure_of(const Jumps& jumps) {
  JumpMeasure measure;
  if (const auto* normal = std::get_if<NormalJumps>(&jumps)) {
    if (normal->intensity > 0) measure.normal = *normal;
    return measure;
  }
  const auto& both = std::get<DoubleExponentialJumps>(jumps);
  const double rises = both.intensity * both.up_probability;
  if (rises > 0) measure.exponentials.push_back({rises, both.up_rate});
  if (rises < both.intensity) {
    measure.exponentials.push_back({both.intensity - rises, -both.down_rate});
  }
  return measure;
}

}  // namespace variate::finite_difference
