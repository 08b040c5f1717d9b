#pragma once

#include <algorithm>

#include "math/sobol.hpp"
#include "pricers/monte_carlo/paths/lanes.hpp"
#include "variate/method.hpp"

namespace variate::monte_carlo {

/// Evenly sampled runs are this many independent ones, which take turns to supply a draw.
/// So the start of a run is itself a valid run, with an error bar.
inline constexpr int batch_count = SobolCoordinate::copies;

/// How a run's paths fall into independent samples, blocks and parts.
struct SampleLayout {
  explicit SampleLayout(const MonteCarlo& method)
      : batched(method.sampling != Sampling::random && method.sampling != Sampling::tree),
        paths_per_draw(method.antithetic ? 2 : 1),
        group(method.moment_matching ? matched_group(method.paths) : paths_per_draw),
        paths(whole_groups(method.paths)),
        blocks((paths - 1) / block_size + 1),
        blocks_per_part(std::max(4, (blocks - 1) / most_parts + 1)),
        parts((blocks - 1) / blocks_per_part + 1) {}

  /// Rounded up, to no fewer than the two groups that an error bar needs.
  [[nodiscard]] int whole_groups(int wanted) const {
    return group * std::max(2, (wanted - 1) / group + 1);
  }
  [[nodiscard]] int paths_in_part(int part) const {
    return std::min(blocks_per_part * block_size, paths - part * blocks_per_part * block_size);
  }
  /// How many of the first `so_far` paths' draws a batch supplies.
  [[nodiscard]] int draws_in_batch(int batch, int so_far) const {
    return (so_far / paths_per_draw + batch_count - 1 - batch) / batch_count;
  }

  bool batched;
  int paths_per_draw;
  /// Neighbouring paths that depend on each other: 1, an antithetic pair or a matched group.
  int group;
  int paths;
  int blocks;
  int blocks_per_part;
  int parts;

 private:
  static constexpr int most_parts = 1000;

  static int matched_group(int paths) {
    int size = 16;
    while (size < block_size && 2 * size * batch_count <= paths) size *= 2;
    return size;
  }
};

}  // namespace variate::monte_carlo
