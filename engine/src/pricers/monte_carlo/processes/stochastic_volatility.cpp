#include <algorithm>
#include <cmath>

#include "math/distributions.hpp"
#include "math/normal.hpp"
#include "math/ziggurat.hpp"
#include "pricers/monte_carlo/processes/process.hpp"

// Time steps for Heston's variance and for Hull and White's. Neither is exact: the bias falls with
// the square of the step, and is large where the variance moves far within one.

namespace variate::monte_carlo {
namespace {

using simd::Pair;
using simd::splat;

/// A central χ² plus, if a Poisson process has an arrival before half the non-centrality, a χ² of
/// two degrees with what is left of it. That holds for any degrees of freedom, however few.
double draw_noncentral_chi_square(double half_degrees, double noncentrality, double normal,
                                  Generator generator) {
  const double left = noncentrality + 2 * std::log(generator.uniform());
  const double other = draw_normal(generator);
  const double central = half_degrees > 1e-12 ? 2 * draw_gamma(half_degrees, generator) : 0;
  if (left <= 0) return central;
  const double shifted = normal + std::sqrt(left);
  return central + shifted * shifted + other * other;
}

/// Andersen's (2008) quadratic-exponential scheme, with his martingale correction.
///
/// Two things differ from the paper. The variance is integrated with the weights that are exact
/// for a Gaussian mean-reverting process, which tend to his ½ and ½ as κΔt → 0 and stay right when
/// it is large. And the terms in 1/ξ are cancelled by hand, so that ξ may vanish.
///
/// Multilevel runs draw the variance exactly instead, so that a coarse path can share a fine one's
/// (Zheng, 2017). Driven by the same normals, the two would part whenever the variance neared 0.
class HestonSteps final : public Process {
 public:
  HestonSteps(const SquareRootVariance& model, const TimeGrid& grid, bool exact_variance)
      : model_(model), exact_variance_(exact_variance) {
    model_.xi = std::max(model.xi, exact_variance ? 1e-6 : 1e-30);
    for (const Date& date : grid) steps_.push_back(plan_step(date.span));
  }

  void start(Paths& paths) const override { paths.variance.fill(model_.v0); }

  void advance(int date, Noise noise, Paths& paths) const override {
    const Step step = steps_[date];
    if (!exact_variance_) {
      return advance_by(step, noise, paths, [&](int /*lane*/, Pair before, Pair normal) {
        return move_variance(step, before, normal);
      });
    }
    // The next variance is this scale times a non-central χ², whose moments give the correction.
    const double scale = 0.25 * step.diffused;
    const double slope = std::min(step.slope, 0.5 * slope_limit / scale);
    const double half_degrees = 0.5 * step.reversion / scale;
    const double constant = half_degrees * std::log1p(-2 * slope * scale);
    const double per_variance = step.decay * slope / (1 - 2 * slope * scale);
    advance_by(step, noise, paths, [&](int lane, Pair before, Pair normal) {
      const auto draw = [&](int half) {
        return scale * draw_noncentral_chi_square(half_degrees, step.decay * before[half] / scale,
                                                  normal[half], noise.generator.split());
      };
      const Pair after =
          noise.variance != nullptr ? noise.variance->pair(lane) : Pair{draw(0), draw(1)};
      return Move{after, slope * after - per_variance * before + constant};
    });
  }

 private:
  /// `move_of` takes a lane, its variance and the variance's normal.
  void advance_by(const auto& step, Noise noise, Paths& paths, const auto& move_of) const {
    const double rho = model_.rho;
    const double rest = std::sqrt(1 - rho * rho);
    paths.leverage = 2 * step.end_weight * rho * model_.xi;
    Lanes& growth = paths.log_growth[0];
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair own = noise.normals[0].pair(lane);
      const Pair other = noise.normals[1].pair(lane);
      const Pair before = paths.variance.pair(lane);
      const Move move = move_of(lane, before, rho * own + rest * other);
      const Pair integral = step.level + step.end_weight * (before + move.variance);
      const Pair left = step.unexplained * integral;
      const Pair independent = simd::sqrt(left) * (rest * own - rho * other) - 0.5 * left;
      growth.set(lane, growth.pair(lane) + move.log_growth + independent);
      paths.variance.set(lane, move.variance);
      paths.step_variance.set(lane, integral);
      paths.own_variance.set(lane, left);
    }
  }

  struct Step {
    /// The next variance has mean reversion + decay·v, and variance variance_floor +
    /// variance_slope·v.
    double reversion;
    double decay;
    double variance_floor;
    double variance_slope;
    /// The integrated variance is level + end_weight·(v + v′).
    double level;
    double end_weight;
    /// The share of it that moves the price independently of v′.
    double unexplained;
    /// Andersen's A: the slope of the log price in v′.
    double slope;
    /// ξ²·(1 − decay)/κ.
    double diffused;
  };
  struct Move {
    Pair variance;
    /// A·v′ − ln E exp(A·v′).
    Pair log_growth;
  };

  /// Andersen's ψc: above this ratio of variance to squared mean, v′ has an atom at zero.
  static constexpr double switching_ratio = 1.5;
  /// On a long step with ρ > 0, E exp(A·v′) can be infinite. A is held to this share of its limit.
  static constexpr double slope_limit = 0.9;

  [[nodiscard]] Step plan_step(double span) const {
    const auto [v0, kappa, theta, xi, rho] = model_;
    const double rate = std::max(kappa * span, 1e-100);
    const double decay = std::exp(-rate);
    const double lost = -std::expm1(-rate);
    const double diffused = xi * xi * span * lost / rate;
    const double share = std::min(std::tanh(0.5 * rate) / (0.5 * rate), 1.0);
    const double end_weight = 0.5 * span * share;
    const double explained = rho * rho * share;
    return {.reversion = theta * lost,
            .decay = decay,
            .variance_floor = 0.5 * theta * lost * diffused,
            .variance_slope = decay * diffused,
            .level = theta * span * (1 - share),
            .end_weight = end_weight,
            .unexplained = 1 - explained,
            .slope = rho * (1 + kappa * end_weight) / xi - 0.5 * end_weight * explained,
            .diffused = diffused};
  }

  static Move move_variance(const Step& step, Pair before, Pair normal) {
    const Pair mean = simd::max(step.reversion + step.decay * before, splat(1e-100));
    const Pair ratio = (step.variance_floor + step.variance_slope * before) / (mean * mean);
    // v′ = a·(b + Z)², equations 27 and 28, written with `centre` = a·b² and `cross` = a·b.
    const Pair half = 0.5 * simd::min(ratio, splat(switching_ratio));
    const Pair root = simd::sqrt(1.0 - half);
    const Pair a = mean * half / (1.0 + root);
    const Pair centre = mean * root;
    const Pair cross = simd::sqrt(a * centre);
    const Pair change = normal * (2.0 * cross + a * normal);
    const Pair slope = simd::min(splat(step.slope), 0.5 * slope_limit / a);
    const Pair room = 1.0 - 2.0 * slope * a;
    const Pair tilt = slope * cross;
    Move move{simd::max(centre + change, splat(0)),
              slope * change - 2.0 * tilt * tilt / room + 0.5 * simd::log(room)};
    for (int half_lane = 0; half_lane < 2; ++half_lane) {
      if (ratio[half_lane] <= switching_ratio) continue;
      // Equations 25, 29 and 30: zero, or else exponential with this mean.
      const double chance = 2 / (ratio[half_lane] + 1);
      const double size = mean[half_lane] / chance;
      const double tail = normal_cdf(-normal[half_lane]);
      const double draw = tail < chance ? std::log(chance / tail) : 0;
      const double exponent = std::min(step.slope * size, slope_limit);
      move.variance[half_lane] = size * draw;
      move.log_growth[half_lane] = exponent * draw - std::log1p(chance * exponent / (1 - exponent));
    }
    return move;
  }

  SquareRootVariance model_;
  bool exact_variance_;
  std::vector<Step> steps_;
};

/// The variance moves exactly, and is integrated by the trapezoid rule.
class TrapezoidVariance final : public Process {
 public:
  TrapezoidVariance(const LognormalVariance& model, const TimeGrid& grid)
      : model_(model), grid_(grid) {}

  void start(Paths& paths) const override { paths.variance.fill(model_.v0); }

  void advance(int date, Noise noise, Paths& paths) const override {
    const double span = grid_[date].span;
    const double deviation = model_.xi * std::sqrt(span);
    Lanes& growth = paths.log_growth[0];
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair before = paths.variance.pair(lane);
      const Pair after =
          before * simd::exp(deviation * (noise.normals[1].pair(lane) - 0.5 * deviation));
      const Pair integral = 0.5 * span * (before + after);
      const Pair move = simd::sqrt(integral) * noise.normals[0].pair(lane) - 0.5 * integral;
      growth.set(lane, growth.pair(lane) + move);
      paths.variance.set(lane, after);
      paths.step_variance.set(lane, integral);
      paths.own_variance.set(lane, integral);
    }
  }

 private:
  LognormalVariance model_;
  const TimeGrid& grid_;
};

}  // namespace

ProcessPointer heston_process(const SquareRootVariance& model, const TimeGrid& grid,
                              bool exact_variance) {
  return std::make_unique<HestonSteps>(model, grid, exact_variance);
}

ProcessPointer hull_white_process(const LognormalVariance& model, const TimeGrid& grid) {
  return std::make_unique<TrapezoidVariance>(model, grid);
}

}  // namespace variate::monte_carlo
