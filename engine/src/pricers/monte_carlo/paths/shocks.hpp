#pragma once

#include <vector>

#include "pricers/monte_carlo/paths/draws.hpp"

namespace variate::monte_carlo {

/// Moves the lead, the one normal that most decides the payoff, to shift + spread·Z.
struct Tilt {
  double shift = 0;
  double spread = 1;
};

/// The standard normals that drive each step, for each of a model's factors.
///
/// Techniques that act on a few draws act on a Brownian bridge. The lead, a weighted sum of the
/// first factor over all steps, is drawn first. Sobol sampling goes on to the sums over halves,
/// quarters and so on. Each step is then drawn given the sum over its stretch, so that no whole
/// path is ever stored.
class Shocks {
 public:
  /// `weights` has one entry for each step: how much its shock moves what the contract pays on.
  Shocks(const MonteCarlo& method, const Generator& seed, int factors, std::vector<double> weights,
         Tilt tilt);

  void start(int block);
  /// The next step's normals, one set for each factor.
  const std::vector<Lanes>& next();
  /// This block's lead, after the tilt. Only with importance, stratified or Sobol sampling.
  [[nodiscard]] const Lanes& lead() const { return lead_; }

 private:
  /// Moves part of a stretch's sum to a new stretch: share·sum + deviation·Z.
  struct Split {
    int parent;
    double share;
    double deviation;
  };
  /// shock = pull·(what is left of the stretch's sum) + noise·Z.
  struct Step {
    int stretch;
    double weight;
    double pull;
    double noise;
  };

  void plan_bridge(const std::vector<double>& weights, int stretches);
  Lanes& sum_of(int stretch, int factor) { return sums_[stretch * bridged_factors_ + factor]; }

  Draws draws_;
  Tilt tilt_;
  int bridged_factors_ = 0;
  double total_deviation_ = 0;
  std::vector<Split> splits_;
  std::vector<Step> steps_;

  int step_ = 0;
  std::vector<Lanes> sums_;
  std::vector<Lanes> normals_;
  Lanes lead_{};
};

}  // namespace variate::monte_carlo
