#include "math/distributions.hpp"

#include <cmath>

#include "math/ziggurat.hpp"

namespace variate {
namespace {

/// Ends a search through Poisson terms, which by then no longer move their sum.
constexpr double negligible_poisson_term = 1e-18;

}  // namespace

double draw_gamma(double shape, Generator& generator) {
  // Draws at shape + 1 and scales down. Only shapes under 1 need that, but doing it for all keeps
  // the draw continuous in the shape.
  const double reduction = std::exp(std::log(generator.uniform()) / shape);
  Generator own = generator.split();
  const double centre = shape + 2.0 / 3;
  const double slope = 1 / std::sqrt(9 * centre);
  constexpr int most_tries = 100;  // Each succeeds at least 19 times in 20.
  for (int attempt = 0; attempt < most_tries; ++attempt) {
    const double z = draw_normal(own);
    const double u = own.uniform();
    const double root = 1 + slope * z;
    if (root <= 0) continue;
    const double cube = root * root * root;
    if (u < 1 - 0.0331 * z * z * z * z ||
        std::log(u) < 0.5 * z * z + centre * (1 - cube + std::log(cube))) {
      return centre * cube * reduction;
    }
  }
  return shape;
}

double draw_inverse_gaussian(double variance, Generator& generator) {
  const double z = draw_normal(generator);
  const double y = 0.5 * variance * z * z;
  // The quadratic's roots are reciprocals. The larger has no cancellation.
  const double larger = 1 + y + std::sqrt(y) * std::sqrt(y + 2);
  return generator.uniform() * (1 + larger) < 1 ? larger : 1 / larger;
}

PoissonCounts::PoissonCounts(double mean)
    : mean_(mean),
      mode_(static_cast<int>(mean)),
      chance_of_mode_(
          std::exp(mode_ == 0 ? -mean : mode_ * std::log(mean) - mean - std::lgamma(mode_ + 1.0))) {
  double term = chance_of_mode_;
  for (int count = mode_; count >= 0 && term > negligible_poisson_term; --count) {
    chance_up_to_mode_ += term;
    if (count > 0) term *= count / mean;
  }
}

int PoissonCounts::draw(Generator& generator) const {
  double excess = generator.uniform() - chance_up_to_mode_;
  int count = mode_;
  double term = chance_of_mode_;
  if (excess > 0) {
    while (excess > 0 && term > negligible_poisson_term) {
      term *= mean_ / ++count;
      excess -= term;
    }
    return count;
  }
  while (count > 0 && excess + term <= 0 && term > negligible_poisson_term) {
    excess += term;
    term *= count-- / mean_;
  }
  return count;
}

}  // namespace variate
