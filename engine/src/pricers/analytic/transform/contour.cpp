#include "pricers/analytic/transform/contour.hpp"

#include <algorithm>
#include <limits>
#include <numbers>
#include <numeric>

#include "math/extremum.hpp"
#include "math/quadrature.hpp"
#include "math/roots.hpp"
#include "pricers/analytic/rounding.hpp"

namespace variate::transform {
namespace {

/// The least of a function with one minimum, found roughly.
Sample find_least(const auto& function, double low, double high) {
  constexpr int iterations = 20;
  const Sample peak = find_peak([&](double x) { return -function(x); }, low, high, iterations);
  return {peak.x, -peak.value};
}

}  // namespace

Contour::Contour(const Distribution& distribution, const Claim& claim)
    : distribution_(distribution),
      claim_(claim),
      crossing_(claim.is_decided() ? -1 : find_crossing()) {}

Complex Contour::exponent(Complex p) const {
  return distribution_.exponent(p) - claim_.log_strike * p;
}

/// The best of the three stretches into which the poles cut the strip.
double Contour::find_crossing() const {
  constexpr double nearest = 1e-6;
  constexpr double farthest = 1e13;
  const auto log_mass = [this](double p) {
    return exponent(p).re - 0.5 * std::log(std::abs(p * (p - 1)));
  };
  const auto logistic = [](double x) { return 1 / (1 + std::exp(-x)); };
  Sample best = find_least([&](double x) { return log_mass(logistic(x)); }, std::log(nearest),
                           -std::log(nearest));
  best.x = logistic(best.x);
  for (const int pole : {0, 1}) {
    const MomentLimits& limits = distribution_.limits;
    const double room = std::min(0.98 * (pole == 0 ? -limits.lower : limits.upper - 1), farthest);
    if (room <= nearest) continue;
    const auto outward = [pole](double x) { return pole == 0 ? -std::exp(x) : 1 + std::exp(x); };
    const Sample least = find_least([&](double x) { return log_mass(outward(x)); },
                                    std::log(nearest), std::log(room));
    if (least.value < best.value) best = {outward(least.x), least.value};
  }
  return best.x;
}

/// Short of the nearest singularity, and within the peak at the crossing.
double Contour::first_height() const {
  double height =
      std::min({std::abs(crossing_), std::abs(crossing_ - 1),
                crossing_ - distribution_.limits.lower, distribution_.limits.upper - crossing_});
  const Complex peak = exponent(crossing_);
  for (int halving = 0; halving < 60 && abs(exponent({crossing_, height}) - peak) > 3; ++halving) {
    height /= 2;
  }
  return height;
}

/// Doubles the height. The lean stays well under 45°, past which a diffusion's term would grow.
Complex Contour::next_corner(Complex corner) const {
  Complex best;
  double least = HUGE_VAL;
  for (const double lean : {0.0, -0.6, 0.6}) {
    const Complex step = corner.im * Complex{lean, 1};
    // The midpoint keeps the path from crossing a ridge to reach a hollow.
    const double level = exponent(corner + 0.5 * step).re + exponent(corner + step).re;
    if (lean == 0 || level < least) {
      best = corner + step;
      least = level;
    }
  }
  return best;
}

Contour::Path Contour::trace(const Exponent& factor, double tolerance) const {
  constexpr int most_corners = 90;
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  // One faint corner could be a dip in a ripple.
  constexpr int faint_corners_needed = 3;
  Path path{{crossing_}};
  Complex corner{crossing_, first_height()};
  double size = 0;
  for (int count = 0, faint = 0; count < most_corners; ++count) {
    path.corners.push_back(corner);
    const Complex power = exponent(corner);
    const double previous = size;
    size = std::exp(power.re) * abs(claim_.kernel(corner) * factor(corner)) * corner.im;
    path.mass += size;
    const double phase = distribution_.phase_noise(claim_.log_strike) * abs(corner);
    if (size > 0) path.error += epsilon * size * (16 + 4 * abs(power) + phase);
    const bool is_faint = size <= std::max(1e-3 * tolerance, epsilon * path.mass);
    faint = is_faint && size <= previous ? faint + 1 : 0;
    if (faint == faint_corners_needed || std::isnan(size)) break;
    corner = next_corner(corner);
  }
  path.error += most_corners * size;
  return path;
}

Estimate Contour::value(double tolerance) const {
  constexpr int most_panels = 300;
  const auto at_pole = [&](double p) { return std::exp(distribution_.exponent(p).re); };
  const double exponent_size = std::abs(claim_.is_decided() ? 0 : distribution_.drift);
  const Estimate residues = rounded(claim_.residues(crossing_, at_pole(0), 0), exponent_size) +
                            rounded(claim_.residues(crossing_, 0, at_pole(1)), exponent_size);
  if (claim_.is_decided()) return residues;

  const Path path = trace([](Complex /*p*/) { return Complex{1}; }, tolerance);
  if (!std::isfinite(path.error)) return {0, HUGE_VAL};
  // Each unit of the variable covers one side of the path. Its mirror image doubles Im.
  const auto integrand = [&](double place) {
    const auto side = std::min(static_cast<std::size_t>(place), path.corners.size() - 2);
    const Complex step = path.corners[side + 1] - path.corners[side];
    const Complex p = path.corners[side] + (place - side) * step;
    return (exp(exponent(p)) * claim_.kernel(p) * step).im / std::numbers::pi;
  };
  std::vector<double> breaks(path.corners.size());
  std::iota(breaks.begin(), breaks.end(), 0.0);
  const double aim = std::max(tolerance / 16, path.error / 4);
  return residues + integrate(integrand, breaks, aim, most_panels) + Estimate{0, path.error};
}

std::array<Estimate, 4> Contour::values_with(const Factors& factors) const {
  using Sums = std::array<double, 4>;
  std::array<Estimate, 4> totals{};
  const auto [at_zero, of_zero] = factors(0);
  const auto [at_one, of_one] = factors(1);
  for (std::size_t index = 0; index < totals.size(); ++index) {
    totals[index].value = claim_.residues(crossing_, std::exp(at_zero.re) * of_zero[index].re,
                                          std::exp(at_one.re) * of_one[index].re);
  }
  if (claim_.is_decided()) return totals;

  const Path path = trace([](Complex p) { return 1 + norm(p); }, 1e-7 * claim_.size());
  if (!std::isfinite(path.error)) return {Estimate{0, HUGE_VAL}};
  const auto apply_rule = [&](Complex from, Complex to) {
    static const QuadratureRule rule = gauss_legendre(8);
    const Complex half = 0.5 * (to - from);
    Sums sums{};
    for (std::size_t node = 0; node < rule.nodes.size(); ++node) {
      const Complex p = from + (1 + rule.nodes[node]) * half;
      const auto [own, of_point] = factors(p);
      const Complex term = rule.weights[node] / std::numbers::pi *
                           exp(own - claim_.log_strike * p) * claim_.kernel(p) * half;
      for (std::size_t index = 0; index < sums.size(); ++index)
        sums[index] += (term * of_point[index]).im;
    }
    return sums;
  };
  struct Panel {
    Complex from;
    Complex to;
    Sums whole;
  };
  std::vector<Panel> panels;
  for (std::size_t side = path.corners.size() - 1; side > 0; --side) {
    panels.push_back({path.corners[side - 1], path.corners[side],
                      apply_rule(path.corners[side - 1], path.corners[side])});
  }
  for (int splits_left = 300; !panels.empty();) {
    const Panel panel = panels.back();
    panels.pop_back();
    const Complex middle = 0.5 * (panel.from + panel.to);
    const Sums lower = apply_rule(panel.from, middle);
    const Sums upper = apply_rule(middle, panel.to);
    const auto miss = [&](std::size_t index) {
      return std::abs(lower[index] + upper[index] - panel.whole[index]);
    };
    if (miss(0) + miss(1) > 1e-7 * path.mass && splits_left-- > 0) {
      panels.insert(panels.end(), {{middle, panel.to, upper}, {panel.from, middle, lower}});
      continue;
    }
    for (std::size_t index = 0; index < totals.size(); ++index) {
      totals[index] = totals[index] + Estimate{lower[index] + upper[index], miss(index)};
    }
  }
  totals[1].error += path.error;
  return totals;
}

}  // namespace variate::transform
