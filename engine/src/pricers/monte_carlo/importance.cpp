#include "pricers/monte_carlo/importance.hpp"

#include <algorithm>
#include <cmath>

#include "math/roots.hpp"
#include "pricers/monte_carlo/processes/path_generator.hpp"

// Importance sampling by a shift in the mean of one normal (Glasserman 2004, section 4.6). A pilot
// run estimates the payoff's second moment as a function of the shift, which is then minimised. One
// shift cannot serve a payoff that is large in both tails, and it does not move jumps or variance.

namespace variate::monte_carlo {
namespace {

/// The pilot's leading normal is this many times too wide, so that it reaches past 12 deviations.
constexpr double pilot_deviation = 4;

struct PilotPath {
  double leading_normal;
  /// The logarithm of its part in the payoff's second moment.
  double log_weight;
};

std::vector<PilotPath> run_pilot(const Problem& problem, const MonteCarlo& method,
                                 const TimeGrid& grid, PathPricer& pricer) {
  const MonteCarlo pilot{
      .paths = pilot_paths,
      .sampling = method.sampling == Sampling::tree ? Sampling::tree : Sampling::stratified,
      .importance = true,
      .seed = method.seed};
  PathGenerator path_generator(problem, pilot, grid, Stream::pilot, {.deviation = pilot_deviation});
  std::vector<PilotPath> paying;
  for (int block = 0; block < pilot_paths / block_size; ++block) {
    Generator stream = path_generator.bridge_stream(block);
    path_generator.run(block,
                       [&](int date) { pricer.observe(date, path_generator.paths(), stream); });
    for (int lane = 0; lane < block_size; ++lane) {
      const double leading_normal = path_generator.leading_normal()[lane];
      const double log_weight =
          2 * std::log(std::abs(pricer.values()[lane])) -
          0.5 * leading_normal * leading_normal * (1 - 1 / (pilot_deviation * pilot_deviation));
      if (std::isfinite(log_weight)) paying.push_back({leading_normal, log_weight});
    }
  }
  return paying;
}

}  // namespace

double best_shift(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid,
                  PathPricer& pricer) {
  const std::vector<PilotPath> paths = run_pilot(problem, method, grid, pricer);
  if (paths.empty()) return 0;
  // Under a shift θ the second moment is E[payoff²·exp(θ²/2 − θZ)]. Its logarithm is convex in θ,
  // and this is its slope.
  const auto slope = [&](double shift) {
    double largest = -HUGE_VAL;
    for (const PilotPath& path : paths) {
      largest = std::max(largest, path.log_weight - shift * path.leading_normal);
    }
    double total = 0;
    double leads = 0;
    for (const PilotPath& path : paths) {
      const double weight = std::exp(path.log_weight - shift * path.leading_normal - largest);
      total += weight;
      leads += weight * path.leading_normal;
    }
    return shift - leads / total;
  };
  constexpr double widest = 10 * pilot_deviation;
  return find_root(slope, {-widest, slope(-widest)}, {widest, slope(widest)}, 1e-9);
}

}  // namespace variate::monte_carlo
