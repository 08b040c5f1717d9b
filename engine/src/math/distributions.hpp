#pragma once

#include "math/generator.hpp"

// Each draw moves its generator on by an amount that does not depend on the parameters, so two
// runs with nearby parameters keep their random numbers in common.

namespace variate {

/// Unit scale, by Marsaglia and Tsang (2000). The shape must be positive.
double draw_gamma(double shape, Generator& generator);

/// The inverse Gaussian with mean 1, by Michael, Schucany and Haas (1976).
double draw_inverse_gaussian(double variance, Generator& generator);

/// Counts by inversion, searching outward from the mode.
class PoissonCounts {
 public:
  explicit PoissonCounts(double mean);

  [[nodiscard]] int draw(Generator& generator) const;

 private:
  double mean_;
  int mode_;
  double chance_of_mode_;
  double chance_up_to_mode_ = 0;
};

}  // namespace variate
