#include "study/calibration/starts.hpp"

#include <algorithm>
#include <cmath>

#include "request/overloaded.hpp"

namespace variate::calibration {
namespace {

/// A smile's volatility at the money, and its slope there in the log strike.
struct SmileShape {
  double maturity;
  double volatility;
  double skew;
};

/// From a straight line through the quotes, which favours those near the money.
SmileShape shape_of(const Smile& smile) {
  const std::vector<double>& x = smile.log_strikes;
  const auto nearest = std::min_element(
      x.begin(), x.end(), [](double a, double b) { return std::abs(a) < std::abs(b); });
  const double volatility = smile.volatilities[nearest - x.begin()];
  const double variance = volatility * volatility * smile.maturity;
  double spread = 0.01 * variance;
  double tilt = 0;
  for (std::size_t index = 0; index < x.size(); ++index) {
    const double distance = x[index] - *nearest;
    const double weight = 1 / (1 + distance * distance / variance);
    spread += weight * distance * distance;
    tilt += weight * distance * (smile.volatilities[index] - volatility);
  }
  return {smile.maturity, volatility, spread > 0 ? tilt / spread : 0};
}

/// A typical length of the jumps, and from −1 to 1 how much they favour rises.
struct JumpShape {
  double length;
  double lean;

  [[nodiscard]] double up() const { return std::min(0.5 * length * (1 + 0.6 * lean), 0.4); }
  [[nodiscard]] double down() const { return 0.5 * length * (1 - 0.6 * lean); }
};

/// The skew gives the third cumulant (Backus, Foresi and Wu, 2004), and that over the second is
/// about a jump's length.
JumpShape jumps_for(const SmileShape& smile, double stretch) {
  const double signed_length = 6 * smile.skew * smile.volatility * smile.maturity;
  const double length =
      std::max(std::abs(signed_length), 0.5 * smile.volatility * std::sqrt(smile.maturity));
  return {std::clamp(stretch * length, 1e-3, 1.5), signed_length / length};
}

Merton merton_for(double volatility, JumpShape jumps, double share) {
  const double mean = 0.8 * jumps.lean * jumps.length;
  const double deviation = 0.7 * jumps.length;
  return {std::sqrt(1 - share) * volatility,
          share * volatility * volatility / (mean * mean + deviation * deviation), mean, deviation};
}

Kou kou_for(double volatility, JumpShape jumps, double share) {
  const double mean_square = jumps.up() * jumps.up() + jumps.down() * jumps.down();
  return {std::sqrt(1 - share) * volatility, share * volatility * volatility / mean_square,
          0.5 + 0.1 * jumps.lean, 1 / jumps.up(), 1 / jumps.down()};
}

VarianceGamma variance_gamma_for(double volatility, JumpShape jumps) {
  const double up = jumps.up();
  const double down = jumps.down();
  const double nu = (up * up + down * down) / (volatility * volatility);
  return {std::sqrt(2 * up * down / nu), nu, (up - down) / nu};
}

NormalInverseGaussian inverse_gaussian_for(double volatility, JumpShape jumps) {
  const double up_rate = 1 / (1.5 * jumps.up());
  const double down_rate = 1 / (1.5 * jumps.down());
  const double alpha = 0.5 * (up_rate + down_rate);
  return {alpha, 0.5 * (down_rate - up_rate),
          volatility * volatility * std::pow(up_rate * down_rate, 1.5) / (alpha * alpha)};
}

Cgmy cgmy_for(double volatility, JumpShape jumps, double y) {
  const double g = (1 - 0.4 * y) / jumps.down();
  const double m = std::max((1 - 0.4 * y) / jumps.up(), 1.5);
  const double unit_variance = std::tgamma(2 - y) * (std::pow(m, y - 2) + std::pow(g, y - 2));
  return {volatility * volatility / unit_variance, g, m, y};
}

/// At short maturities the skew is ρξ/4σ, and it fades as κT grows (Gatheral, 2006, chapter 3).
Heston heston_for(const Surface& surface, double kappa, double share) {
  const SmileShape first = shape_of(surface.front());
  const SmileShape middle = shape_of(surface[surface.size() / 3]);
  const SmileShape last = shape_of(surface.back());
  const double rho_xi = 4 * middle.volatility * middle.skew * (1 + kappa * middle.maturity / 3);
  const double xi = std::hypot(1.3 * rho_xi, 1.5 * middle.volatility);
  return {share * first.volatility * first.volatility, kappa,
          share * 1.2 * last.volatility * last.volatility, xi, rho_xi / xi};
}

Bates bates_for(const Surface& surface, double kappa, JumpShape jumps, double share) {
  const Heston heston = heston_for(surface, kappa, 1 - share);
  const Merton merton = merton_for(shape_of(surface.front()).volatility, jumps, share);
  return {heston.v0,  heston.kappa,     heston.theta,     heston.xi,
          heston.rho, merton.jump_rate, merton.jump_mean, merton.jump_std_dev};
}

double mean_volatility(const Surface& surface) {
  double mean = 0;
  for (const Smile& smile : surface) {
    for (std::size_t index = 0; index < smile.weights.size(); ++index) {
      mean += smile.weights[index] * smile.volatilities[index];
    }
  }
  return mean;
}

using Ranges = std::vector<SearchRange>;
using Guesses = std::vector<Model>;

// The ranges are narrower than the fields' limits. A model with no diffusion, jumps of one size or
// a correlation of ±1 gives some options a price of 0, which has no volatility to fit.
constexpr SearchRange diffusion_range{"volatility", 0.001, 5, 0.05};
constexpr SearchRange jump_rate_range{"jumpRate", 0, 500, 0.02};
constexpr SearchRange jump_mean_range{"jumpMean", -5, 2, 0.05};
constexpr SearchRange jump_deviation_range{"jumpStdDev", 0.001, 2, 0.05};

Ranges heston_ranges() {
  return {{"v0", 1e-6, 25, 1e-3},
          {"kappa", 0, 200, 0.1},
          {"theta", 1e-6, 25, 1e-3},
          {"xi", 0.001, 20, 0.1},
          {"rho", -0.999, 0.999, 0.7}};
}

}  // namespace

std::vector<SearchRange> search_ranges(const Model& kind) {
  return std::visit(
      Overloaded{
          [](const BlackScholes&) -> Ranges {
            return {{"volatility", 0, 200, 0.05}};
          },
          [](const Merton&) -> Ranges {
            return {diffusion_range, jump_rate_range, jump_mean_range, jump_deviation_range};
          },
          [](const Kou&) -> Ranges {
            return {diffusion_range,
                    jump_rate_range,
                    {"upProbability", 0, 1, 0.2},
                    {"upRate", 1.05, 1000, 1},
                    {"downRate", 0.05, 1000, 1}};
          },
          [](const VarianceGamma&) -> Ranges {
            return {{"sigma", 0.001, 5, 0.05}, {"nu", 1e-4, 20, 0.01}, {"theta", -20, 20, 0.1}};
          },
          [](const NormalInverseGaussian&) -> Ranges {
            // Beta's range is that of its coordinate.
            return {{"alpha", 0.6, 5000, 1}, {"beta", -4, 4, 1}, {"delta", 1e-4, 1000, 0.01}};
          },
          [](const Cgmy&) -> Ranges {
            return {{"c", 1e-6, 1e6, 1e-5},
                    {"g", 0.01, 1000, 0.5},
                    {"m", 1.05, 1000, 1},
                    {"y", -2, 1.99, 1}};
          },
          [](const Heston&) { return heston_ranges(); },
          [](const Bates&) {
            Ranges ranges = heston_ranges();
            ranges.insert(ranges.end(), {jump_rate_range, jump_mean_range, jump_deviation_range});
            return ranges;
          },
          [](const auto&) { return Ranges{}; }},
      kind);
}

std::vector<Model> first_guesses(const Model& kind, const Surface& surface) {
  const SmileShape smile = shape_of(surface[surface.size() / 2]);
  const double level = smile.volatility;
  const JumpShape usual = jumps_for(smile, 1);
  const JumpShape small = jumps_for(smile, 0.3);
  const JumpShape large = jumps_for(smile, 3);
  // Normal jumps whose mean is several times their deviation.
  const JumpShape narrow{0.25 * level, std::copysign(4.0, usual.lean)};
  return std::visit(
      Overloaded{[&](const Merton&) -> Guesses {
                   return {merton_for(level, usual, 0.5), merton_for(level, small, 0.8),
                           merton_for(level, large, 0.3), merton_for(level, {usual.length, 0}, 0.2),
                           merton_for(level, narrow, 0.1)};
                 },
                 [&](const Kou&) -> Guesses {
                   return {kou_for(level, usual, 0.5), kou_for(level, small, 0.8),
                           kou_for(level, large, 0.3), kou_for(level, {usual.length, 0}, 0.2)};
                 },
                 [&](const VarianceGamma&) -> Guesses {
                   return {variance_gamma_for(level, usual), variance_gamma_for(level, small)};
                 },
                 [&](const NormalInverseGaussian&) -> Guesses {
                   return {inverse_gaussian_for(level, usual), inverse_gaussian_for(level, small)};
                 },
                 [&](const Cgmy&) -> Guesses {
                   return {cgmy_for(level, usual, 0.7), cgmy_for(level, usual, 1.4),
                           cgmy_for(level, small, 0)};
                 },
                 [&](const Heston&) -> Guesses {
                   return {heston_for(surface, 2, 1), heston_for(surface, 10, 1),
                           heston_for(surface, 0.4, 1)};
                 },
                 [&](const Bates&) -> Guesses {
                   return {bates_for(surface, 2, {0.7 * level, -0.7}, 0.2),
                           bates_for(surface, 2, {0.25 * level, usual.lean}, 0.2),
                           bates_for(surface, 4, {2 * level, -1}, 0.3),
                           bates_for(surface, 1, {0.7 * level, 0.7}, 0.2),
                           bates_for(surface, 1, {0.4 * level, -1.5}, 0.5),
                           bates_for(surface, 6, {level, 0}, 0.05)};
                 },
                 [&](const auto&) -> Guesses { return {BlackScholes{mean_volatility(surface)}}; }},
      kind);
}

}  // namespace variate::calibration
