#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/paths/bridge.hpp"
#include "pricers/monte_carlo/paths/price_path.hpp"
#include "pricers/monte_carlo/processes/process.hpp"
#include "pricers/monte_carlo/processes/scheme.hpp"

// Local volatility, with absorption at 0. Each step is an exact step of the displaced diffusion
// that has the same volatility and slope at the path's price, stopped if its Brownian bridge
// touches 0. So the forward is always right, and the normal and lognormal cases need no more than
// one step. Otherwise the bias falls with the square of the step, but more slowly where paths come
// near 0. Euler's and Milstein's steps read the same table.

namespace variate::monte_carlo {
namespace {

using simd::Pair;
using simd::splat;

/// The logarithm of the diffusion against that of the price, which for a power is a straight line.
/// Calling the model's own function three times on every path would be most of the run.
class DiffusionTable {
 public:
  struct Point {
    double log_diffusion;
    double elasticity;
    double elasticity_slope;
  };

  DiffusionTable(const LocalVolatility& model, double price) : first_(std::log(price) - below) {
    const auto log_shape = [&](int node) {
      return std::log(std::max(model.shape(std::exp(first_ + node * spacing)), 1e-300));
    };
    double before = log_shape(-1);
    double here = log_shape(0);
    for (int node = 0; node <= last_node; ++node) {
      const double after = log_shape(node + 1);
      points_.push_back({std::log(model.level) + here, (after - before) / (2 * spacing),
                         (after - 2 * here + before) / (spacing * spacing)});
      before = here;
      here = after;
    }
    // Beyond the table the diffusion is taken as a power.
    points_.front().elasticity_slope = points_.back().elasticity_slope = 0;
  }

  [[nodiscard]] Point at(double log_price) const {
    const double place = std::clamp((log_price - first_) / spacing, 0.0, 1.0 * last_node);
    const auto node = static_cast<int>(std::floor(place + 0.5));
    const Point& point = points_[node];
    const double offset = log_price - (first_ + node * spacing);
    const double change = offset * point.elasticity_slope;
    return {point.log_diffusion + offset * (point.elasticity + 0.5 * change),
            point.elasticity + change, point.elasticity_slope};
  }

 private:
  static constexpr double spacing = 1.0 / 32;
  /// The table runs from e^−16 to e^8 times today's price.
  static constexpr double below = 16;
  static constexpr int last_node = 24 * 32;

  double first_;
  std::vector<Point> points_;
};

class LocalDiffusion final : public Process {
 public:
  LocalDiffusion(const Problem& problem, const TimeGrid& grid, PathScheme scheme)
      : scheme_(scheme),
        table_(*problem.dynamics.local_volatility, problem.underlying().initial_state()),
        steps_(grid.size()) {
    const PricePath forwards(problem, grid);
    double paid = 0;
    for (int date = 1; date < static_cast<int>(grid.size()); ++date) {
      paid += forwards.market(date - 1).fall / forwards.expected_state(date - 1);
      if (grid[date].span == 0) continue;
      const double log_forward = std::log(std::max(forwards.market(date - 1).map.scale, 1e-300)) +
                                 0.5 * (std::log(forwards.expected_state(date - 1)) +
                                        std::log(forwards.expected_state(date)));
      const double carry =
          std::log(forwards.expected_state(date) / forwards.expected_state(date - 1));
      steps_[date] = {grid[date].span, log_forward, paid, carry};
      paid = 0;
    }
  }

  void start(Paths& paths) const override {
    for (int lane = 0; lane < block_size; lane += 2) {
      paths.relative_state.set(lane, simd::exp(paths.log_growth[0].pair(lane)));
    }
    if (scheme_ == PathScheme::best) paths.elasticity.emplace();
  }

  void advance(int date, Noise noise, Paths& paths) const override {
    const Step step = steps_[date];
    if (scheme_ != PathScheme::best) return advance_by_scheme(step, noise.normals[0], paths);
    Lanes& growth = paths.log_growth[0];
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair state = simd::max(paths.relative_state.pair(lane) - step.paid, splat(0));
      const Local local = local_terms(floored_log(state) + step.log_forward, step.span);
      const Pair variance = simd::select(state > 0, local.variance, splat(1e-100));
      const DisplacedDiffusion diffusion(local.elasticity);
      const Pair move = diffusion.move(simd::sqrt(variance), noise.normals[0].pair(lane));
      const Pair uniform{noise.generator.uniform(), noise.generator.uniform()};
      const Pair ratio = simd::select(uniform < diffusion.absorption_chance(move, variance),
                                      splat(0), simd::max(diffusion.ratio(move), splat(0)));
      const Pair moved = simd::max(growth.pair(lane) + floored_log(ratio), splat(absorbed));
      growth.set(lane, simd::select(ratio > 0, moved, splat(absorbed)));
      paths.relative_state.set(lane, state * ratio);
      paths.step_variance.set(lane, variance);
      paths.elasticity->set(lane, local.elasticity);
    }
  }

 private:
  struct Step {
    double span = 0;
    /// At the middle of the step, net of proportional dividends.
    double log_forward = 0;
    /// The cash paid since the last step, over the forward.
    double paid = 0;
    double carry = 0;
  };
  struct Local {
    /// Of the step, relative to the price at its start.
    Pair variance;
    Pair elasticity;
    Pair elasticity_slope;
  };

  void advance_by_scheme(const Step& step, const Lanes& normals, Paths& paths) const {
    const double forward_growth = std::exp(step.carry);
    for (int lane = 0; lane < block_size; lane += 2) {
      const Pair state = simd::max(paths.relative_state.pair(lane) - step.paid, splat(0));
      const Local local =
          tangent(floored_log(state) + (step.log_forward - 0.5 * step.carry), step.span);
      const Pair variance = simd::select(state > 0, local.variance, splat(1e-100));
      const Pair ratio =
          scheme_ratio(scheme_, step.carry, simd::sqrt(variance) * normals.pair(lane), variance,
                       local.elasticity);
      paths.log_growth[0].set(lane, grown(paths.log_growth[0].pair(lane), ratio, step.carry));
      paths.relative_state.set(lane, state * ratio / forward_growth);
      paths.step_variance.set(lane, variance);
    }
  }

  [[nodiscard, gnu::always_inline]] Local tangent(Pair log_price, double span) const {
    const DiffusionTable::Point first = table_.at(log_price[0]);
    const DiffusionTable::Point second = table_.at(log_price[1]);
    const Pair log_volatility = Pair{first.log_diffusion, second.log_diffusion} - log_price;
    return {span * simd::exp(2.0 * simd::min(log_volatility, splat(100))),
            Pair{first.elasticity, second.elasticity},
            Pair{first.elasticity_slope, second.elasticity_slope}};
  }

  [[nodiscard]] Local local_terms(Pair log_price, double span) const {
    const auto [variance, elasticity, elasticity_slope] = tangent(log_price, span);
    // Curvature in the diffusion σ(S) adds a share σσ″Δt/2 to the variance, which the tangent
    // lacks. Where that is negative it divides instead, so that the variance stays bounded near 0.
    const Pair curvature = elasticity * (elasticity - 1.0) + elasticity_slope;
    const Pair share = 0.5 * curvature * variance;
    return {simd::max(variance * (1.0 + simd::min(simd::max(share, splat(0)), splat(1))) /
                          (1.0 - simd::min(share, splat(0))),
                      splat(1e-100)),
            elasticity, elasticity_slope};
  }

  PathScheme scheme_;
  DiffusionTable table_;
  std::vector<Step> steps_;
};

}  // namespace

ProcessPointer local_volatility_process(const Problem& problem, const TimeGrid& grid,
                                        PathScheme scheme) {
  return std::make_unique<LocalDiffusion>(problem, grid, scheme);
}

}  // namespace variate::monte_carlo
