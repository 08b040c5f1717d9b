#include "pricers/monte_carlo/importance.hpp"

#include <algorithm>
#include <cmath>

#include "math/roots.hpp"
#include "pricers/monte_carlo/processes/walk.hpp"

namespace variate::monte_carlo {
namespace {

/// The pilot's lead is this many times too wide, so that it reaches past 12 deviations.
constexpr double pilot_spread = 4;

struct PilotPath {
  double lead;
  /// The logarithm of its part in the payoff's second moment.
  double log_weight;
};

std::vector<PilotPath> run_pilot(const Problem& problem, const MonteCarlo& method,
                                 const Timeline& timeline, Claim& claim) {
  const MonteCarlo pilot{
      .paths = pilot_paths,
      .sampling = method.sampling == Sampling::tree ? Sampling::tree : Sampling::stratified,
      .importance = true,
      .seed = method.seed};
  Walk walk(problem, pilot, timeline, Stream::pilot, {.spread = pilot_spread});
  std::vector<PilotPath> paying;
  for (int block = 0; block < pilot_paths / block_size; ++block) {
    Generator stream = walk.claim_stream(block);
    walk.run(block, [&](int date) { claim.observe(date, walk.paths(), stream); });
    for (int lane = 0; lane < block_size; ++lane) {
      const double lead = walk.lead()[lane];
      const double log_weight = 2 * std::log(std::abs(claim.values()[lane])) -
                                0.5 * lead * lead * (1 - 1 / (pilot_spread * pilot_spread));
      if (std::isfinite(log_weight)) paying.push_back({lead, log_weight});
    }
  }
  return paying;
}

}  // namespace

double best_shift(const Problem& problem, const MonteCarlo& method, const Timeline& timeline,
                  Claim& claim) {
  const std::vector<PilotPath> paths = run_pilot(problem, method, timeline, claim);
  if (paths.empty()) return 0;
  // Under a shift θ the second moment is E[payoff²·exp(θ²/2 − θZ)]. Its logarithm is convex in θ,
  // and this is its slope.
  const auto slope = [&](double shift) {
    double largest = -HUGE_VAL;
    for (const PilotPath& path : paths) {
      largest = std::max(largest, path.log_weight - shift * path.lead);
    }
    double total = 0;
    double leads = 0;
    for (const PilotPath& path : paths) {
      const double weight = std::exp(path.log_weight - shift * path.lead - largest);
      total += weight;
      leads += weight * path.lead;
    }
    return shift - leads / total;
  };
  constexpr double widest = 10 * pilot_spread;
  return find_root(slope, {-widest, slope(-widest)}, {widest, slope(widest)}, 1e-9);
}

}  // namespace variate::monte_carlo
