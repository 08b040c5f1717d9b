#pragma once

#include <algorithm>
#include <cmath>

#include "math/estimate.hpp"
#include "request/problem.hpp"

namespace variate::automatic {

/// The absolute error wanted.
struct Accuracy {
  std::optional<double> tolerance;
  /// See scale_of().
  double scale = 0;

  [[nodiscard]] double target(double price = 0) const {
    return tolerance.value_or(1e-7 * std::max(std::abs(price), scale));
  }
};

/// One way to a true price.
///
/// `price` refines until its computed error bound meets the target or a count of work, worth about
/// two seconds, runs out. It sets the price, the error and the algorithm's name; the caller warns
/// of a missed target. If asked, it gives those Greeks that it has more surely than bumping would.
struct Algorithm {
  bool (*suits)(const Problem&) = nullptr;
  Result (*price)(const Problem&, const Accuracy&) = nullptr;
  /// Null where strikes share no work.
  std::vector<Result> (*price_strikes)(const Problem&, const Accuracy&,
                                       const std::vector<double>&) = nullptr;
};

inline Result bounded_result(Estimate estimate, std::string algorithm) {
  return {.price = estimate.value, .error = estimate.error, .algorithm = std::move(algorithm)};
}

// In order of preference.
extern const Algorithm closed_form;
extern const Algorithm fourier_integral;
extern const Algorithm boundary_iteration;
extern const Algorithm asian_quadrature;
extern const Algorithm dated_quadrature;
extern const Algorithm extrapolated_grid;
extern const Algorithm extrapolated_lattice;
extern const Algorithm simulation;

}  // namespace variate::automatic
