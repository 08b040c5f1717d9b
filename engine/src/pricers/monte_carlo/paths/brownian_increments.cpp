#include "pricers/monte_carlo/paths/brownian_increments.hpp"

#include <cmath>

#include "math/sobol.hpp"

namespace variate::monte_carlo {

BrownianIncrements::BrownianIncrements(const MonteCarlo& method, const Generator& seed, int factors,
                                       std::vector<double> weights, Tilt tilt)
    : sampler_(method, seed), tilt_(tilt), normals_(factors) {
  const bool many_draws =
      method.sampling == Sampling::sobol || method.sampling == Sampling::latin_hypercube;
  const bool bridged = many_draws || method.sampling == Sampling::stratified || method.importance;
  if (!bridged || weights.empty()) return;
  // Any positive weights give the right distribution. A step with no variance gets a token one.
  const double largest = *std::max_element(weights.begin(), weights.end());
  for (double& weight : weights) weight = largest > 0 ? std::max(weight / largest, 1e-4) : 1;
  bridged_factors_ = many_draws ? factors : 1;
  const int intervals =
      many_draws ? std::min(static_cast<int>(weights.size()), sobol_dimensions / factors) : 1;
  plan_bridge(weights, intervals);
  sums_.resize(intervals * bridged_factors_);
}

void BrownianIncrements::plan_bridge(const std::vector<double>& weights, int intervals) {
  struct Interval {
    int first;
    int end;
  };
  const auto variance_of = [&](int first, int end) {
    double variance = 0;
    for (int step = first; step < end; ++step) variance += weights[step] * weights[step];
    return variance;
  };
  std::vector<Interval> all{{0, static_cast<int>(weights.size())}};
  total_deviation_ = std::sqrt(variance_of(0, all[0].end));
  while (static_cast<int>(all.size()) < intervals) {
    const auto longest = std::max_element(all.begin(), all.end(), [](Interval a, Interval b) {
      return a.end - a.first < b.end - b.first;
    });
    const Interval late{(longest->first + longest->end) / 2, longest->end};
    longest->end = late.first;
    const double kept = variance_of(longest->first, longest->end);
    const double moved = variance_of(late.first, late.end);
    const double share = moved / (kept + moved);
    splits_.push_back({static_cast<int>(longest - all.begin()), share, std::sqrt(kept * share)});
    all.push_back(late);
  }
  steps_.resize(weights.size());
  for (int interval = 0; interval < intervals; ++interval) {
    double later = 0;
    for (int step = all[interval].end - 1; step >= all[interval].first; --step) {
      const double left = later + weights[step] * weights[step];
      steps_[step] = {interval, weights[step], weights[step] / left, std::sqrt(later / left)};
      later = left;
    }
  }
}

void BrownianIncrements::start(int block) {
  sampler_.start(block);
  step_ = 0;
  int dimension = 0;
  for (int factor = 0; factor < bridged_factors_; ++factor) {
    Lanes& sum = sum_of(0, factor);
    sampler_.fill_evenly(dimension++, sum);
    if (factor == 0) {
      for (double& z : sum) z = tilt_.shift + tilt_.deviation * z;
      leading_normal_ = sum;
    }
    for (double& z : sum) z *= total_deviation_;
  }
  int interval = 0;
  for (const Split& split : splits_) {
    ++interval;
    for (int factor = 0; factor < bridged_factors_; ++factor) {
      Lanes& parent = sum_of(split.parent, factor);
      Lanes& moved = sum_of(interval, factor);
      sampler_.fill_evenly(dimension++, moved);
      for (int lane = 0; lane < block_size; lane += 2) {
        moved.set(lane, split.share * parent.pair(lane) + split.deviation * moved.pair(lane));
      }
      parent.add(-1, moved);
    }
  }
}

const std::vector<Lanes>& BrownianIncrements::next() {
  for (int factor = 0; factor < static_cast<int>(normals_.size()); ++factor) {
    Lanes& normals = normals_[factor];
    if (factor >= bridged_factors_) {
      sampler_.fill(normals);
      continue;
    }
    const Step step = steps_[step_];
    if (step.noise > 0) sampler_.fill(normals);
    Lanes& left = sum_of(step.interval, factor);
    for (int lane = 0; lane < block_size; lane += 2) {
      const simd::Pair shock = step.pull * left.pair(lane) + step.noise * normals.pair(lane);
      normals.set(lane, shock);
      left.set(lane, left.pair(lane) - step.weight * shock);
    }
  }
  ++step_;
  return normals_;
}

}  // namespace variate::monte_carlo
