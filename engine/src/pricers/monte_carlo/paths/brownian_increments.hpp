#pragma once

#include <vector>

#include "pricers/monte_carlo/paths/normal_sampler.hpp"

namespace variate::monte_carlo {

/// Exponential tilting: the leading normal, which most decides the payoff, is shift + deviation·Z.
struct Tilt {
  double shift = 0;
  double deviation = 1;
};

/// The standard normals that drive each step, for each of a model's factors.
///
/// Techniques that act on a few draws act on a Brownian bridge. The leading normal, a weighted sum
/// of the first factor over all steps, is drawn first. Sobol and Latin hypercube sampling go on to
/// the sums over halves, quarters and so on. Each step is then drawn given the sum over its
/// interval, so that no whole path is ever stored (Glasserman 2004, sections 3.1 and 4.3).
class BrownianIncrements {
 public:
  /// `weights` has one entry for each step: how much its shock moves what the contract pays on.
  BrownianIncrements(const MonteCarlo& method, const Generator& seed, int factors,
                     std::vector<double> weights, Tilt tilt);

  void start(int block);
  /// The next step's normals, one set for each factor.
  const std::vector<Lanes>& next();
  /// What `next` last gave.
  [[nodiscard]] const std::vector<Lanes>& normals() const { return normals_; }
  /// This block's leading normal, after the tilt. Only with importance sampling or batches.
  [[nodiscard]] const Lanes& leading_normal() const { return leading_normal_; }

 private:
  /// Moves part of a interval's sum to a new interval: share·sum + deviation·Z.
  struct Split {
    int parent;
    double share;
    double deviation;
  };
  /// shock = pull·(what is left of the interval's sum) + noise·Z.
  struct Step {
    int interval;
    double weight;
    double pull;
    double noise;
  };

  void plan_bridge(const std::vector<double>& weights, int intervals);
  Lanes& sum_of(int interval, int factor) { return sums_[interval * bridged_factors_ + factor]; }

  NormalSampler sampler_;
  Tilt tilt_;
  int bridged_factors_ = 0;
  double total_deviation_ = 0;
  std::vector<Split> splits_;
  std::vector<Step> steps_;

  int step_ = 0;
  std::vector<Lanes> sums_;
  std::vector<Lanes> normals_;
  Lanes leading_normal_{};
};

}  // namespace variate::monte_carlo
