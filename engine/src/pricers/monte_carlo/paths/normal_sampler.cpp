#include "pricers/monte_carlo/paths/normal_sampler.hpp"

#include <cmath>
#include <numbers>
#include <numeric>
#include <span>

#include "math/quantiles.hpp"
#include "math/ziggurat.hpp"

// Pseudo-random, antithetic, moment-matched, stratified, Latin hypercube and scrambled Sobol
// normals (Glasserman 2004, chapters 4 and 5). The last three make paths dependent, so their error
// comes from batches.

namespace variate::monte_carlo {
namespace {

void standardise(std::span<double> group) {
  double sum = 0;
  double squares = 0;
  for (const double x : group) {
    sum += x;
    squares += x * x;
  }
  const double mean = sum / group.size();
  const double scale = 1 / std::sqrt(squares / group.size() - mean * mean);
  for (double& x : group) x = (x - mean) * scale;
}

/// Gives a group mean 0 and variance 1. Doing only that to n independent draws leaves each with an
/// excess kurtosis of −6/n, and so biases a price by order 1/n, which more groups do not reduce.
/// A Cornish-Fisher term puts the kurtosis back.
void match_moments(std::span<double> group, int independent) {
  standardise(group);
  const double weight = 0.25 / independent;
  for (double& x : group) x += weight * x * (x * x - 3);
  standardise(group);
}

}  // namespace

NormalSampler::NormalSampler(const MonteCarlo& method, const Generator& seed)
    : sampling_(method.sampling),
      matches_moments_(method.moment_matching),
      layout_(method),
      draws_per_block_(block_size / layout_.paths_per_draw),
      seed_(seed),
      generator_(seed) {
  Generator scrambles = stream_of(seed, Stream::scrambles);
  for (int dimension = 0; sampling_ == Sampling::sobol && dimension < sobol_dimensions;
       ++dimension) {
    coordinates_.emplace_back(dimension, scrambles.split());
  }
  for (int batch = 0; sampling_ == Sampling::stratified && batch < batch_count; ++batch) {
    const std::int64_t count = std::max(layout_.draws_in_batch(batch, layout_.paths), 1);
    auto stride = static_cast<std::int64_t>(count / std::numbers::phi);
    while (std::gcd(stride, count) != 1) ++stride;
    strata_[batch] = {count, static_cast<std::int64_t>(scrambles.uniform() * count), stride};
  }
}

void NormalSampler::start(int block) {
  generator_ = stream_of(seed_, Stream::normals).branch(block);
  first_point_ = block * (draws_per_block_ / batch_count);
}

void NormalSampler::fill(Lanes& normals) {
  draw_normals(generator_, std::span(normals.data(), draws_per_block_));
  mirror(normals);
  if (!matches_moments_) return;
  for (int lane = 0; lane < block_size; lane += layout_.group) {
    match_moments(std::span(&normals[lane], layout_.group), layout_.group / layout_.paths_per_draw);
  }
}

void NormalSampler::fill_evenly(int dimension, Lanes& normals) {
  if (sampling_ == Sampling::sobol) {
    fill_sobol(dimension, normals);
  } else if (sampling_ == Sampling::stratified) {
    fill_stratified(normals);
  } else if (sampling_ == Sampling::latin_hypercube) {
    fill_latin(dimension, normals);
  } else {
    fill(normals);
    return;
  }
  invert_normal_cdf(std::span(normals.data(), draws_per_block_));
  mirror(normals);
}

void NormalSampler::fill_stratified(Lanes& uniforms) {
  for (int draw = 0; draw < draws_per_block_; ++draw) {
    const Strata& strata = strata_[draw % batch_count];
    const std::int64_t point = first_point_ + draw / batch_count;
    const std::int64_t stratum = (strata.first + point * strata.stride) % strata.count;
    // The top stratum can round up to 1.
    uniforms[draw] = std::min((stratum + generator_.uniform()) / strata.count, 1 - 0x1p-53);
  }
}

void NormalSampler::fill_latin(int dimension, Lanes& uniforms) {
  for (int index = static_cast<int>(shuffles_.size()); index < (dimension + 1) * batch_count;
       ++index) {
    Generator own = stream_of(seed_, Stream::scrambles).branch(index);
    shuffles_.emplace_back(std::max(layout_.draws_in_batch(index % batch_count, layout_.paths), 1),
                           own);
  }
  for (int draw = 0; draw < draws_per_block_; ++draw) {
    const Shuffle& shuffle = shuffles_[dimension * batch_count + draw % batch_count];
    const double interval = shuffle(first_point_ + draw / batch_count);
    uniforms[draw] = std::min((interval + generator_.uniform()) / shuffle.count(), 1 - 0x1p-53);
  }
}

void NormalSampler::fill_sobol(int dimension, Lanes& uniforms) const {
  for (int draw = 0; draw < draws_per_block_; draw += batch_count) {
    coordinates_[dimension].fill(first_point_ + draw / batch_count,
                                 std::span<double, batch_count>(&uniforms[draw], batch_count));
  }
}

void NormalSampler::mirror(Lanes& normals) const {
  if (layout_.paths_per_draw == 1) return;
  for (int draw = draws_per_block_ - 1; draw >= 0; --draw) {
    normals.set(2 * draw, simd::Pair{normals[draw], -normals[draw]});
  }
}

}  // namespace variate::monte_carlo
