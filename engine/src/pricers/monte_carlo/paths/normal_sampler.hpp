#pragma once

#include <array>
#include <vector>

#include "math/generator.hpp"
#include "math/sobol.hpp"
#include "pricers/monte_carlo/paths/sample_layout.hpp"
#include "pricers/monte_carlo/paths/shuffle.hpp"

namespace variate::monte_carlo {

/// The independent uses of a seed.
enum class Stream : std::uint8_t { normals, scrambles, process, pricer, pricing, fitting, pilot };

/// That of the paths on a multilevel run's later levels.
inline Stream stream_of_level(int level) { return static_cast<Stream>(128 + level); }

inline Generator stream_of(const Generator& parent, Stream stream) {
  return parent.branch(static_cast<std::uint64_t>(stream));
}

/// Standard normals for one block at a time. Each path's are independent of each other; the
/// sampling techniques only make the paths depend on one another.
class NormalSampler {
 public:
  NormalSampler(const MonteCarlo& method, const Generator& seed);

  void start(int block);
  /// Pseudo-random, then mirrored and matched if asked.
  void fill(Lanes& normals);
  /// Spread evenly, where the sampling does that. Stratified sampling has only dimension 0.
  void fill_evenly(int dimension, Lanes& normals);

 private:
  /// A batch visits its equally likely intervals in an order that is even from the start.
  struct Strata {
    std::int64_t count;
    std::int64_t first;
    std::int64_t stride;
  };

  void fill_stratified(Lanes& uniforms);
  void fill_latin(int dimension, Lanes& uniforms);
  void fill_sobol(int dimension, Lanes& uniforms) const;
  void mirror(Lanes& normals) const;

  Sampling sampling_;
  bool matches_moments_;
  SampleLayout layout_;
  int draws_per_block_;
  Generator seed_;
  Generator generator_;
  /// The place of this block's first draw within its batch.
  int first_point_ = 0;
  std::array<Strata, batch_count> strata_{};
  std::vector<SobolCoordinate> coordinates_;
  /// A Latin hypercube's order of intervals, for each batch of each dimension used so far.
  std::vector<Shuffle> shuffles_;
};

}  // namespace variate::monte_carlo
