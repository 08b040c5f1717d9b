#pragma once

#include <optional>

#include "pricers/monte_carlo/statistics/bias.hpp"
#include "pricers/monte_carlo/statistics/doubt.hpp"

namespace variate::monte_carlo {

/// A run's estimate so far, and what may be wrong with it.
struct Reading {
  /// Without warnings.
  Result result{};
  std::optional<Doubt> doubt{};
  Bias bias{};
};

/// The result, with a warning of the doubt and of each bias that may exceed the standard error.
Result with_warnings(const Reading& reading);

}  // namespace variate::monte_carlo
