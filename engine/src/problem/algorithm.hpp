#pragma once

#include <algorithm>
#include <cmath>

#include "math/estimate.hpp"
#include "problem/features.hpp"

// What a pricer gives `auto` to choose from.

namespace variate {

/// The absolute error wanted.
struct Accuracy {
  std::optional<double> tolerance;
  /// See Problem::scale().
  double scale = 0;

  [[nodiscard]] double target(double price = 0) const {
    return tolerance.value_or(1e-7 * std::max(std::abs(price), scale));
  }
};

/// One way to a true price.
///
/// `price` refines until its computed error bound meets the target or `WorkBudget::for_automatic`
/// runs out. It sets the price, the error and the algorithm's name; the caller warns of a missed
/// target. If asked, it gives those Greeks that it has more surely than bumping would.
struct Algorithm {
  Scopes scopes;
  /// Any further condition on a problem within the scopes, such as its size. Null means none.
  bool (*suits)(const Problem&) = nullptr;
  Result (*price)(const Problem&, const Accuracy&) = nullptr;
  /// Null where strikes share no work.
  std::vector<Result> (*price_strikes)(const Problem&, const Accuracy&,
                                       const std::vector<double>&) = nullptr;
};

/// Thrown by an algorithm's `price` that finds only on the way that it cannot reach a value. The
/// next algorithm that suits takes over.
struct Declined {};

/// Where a bound comes from.
enum class Evidence {
  /// An inequality that always holds, with an allowance for rounding.
  proof,
  /// How successive sizes or rules differ, which can mislead.
  refinement,
};

inline Result bounded_result(Estimate estimate, std::string algorithm, Evidence evidence) {
  return {.price = estimate.value,
          .error = estimate.error,
          .algorithm = std::move(algorithm),
          .proven = evidence == Evidence::proof};
}

}  // namespace variate
