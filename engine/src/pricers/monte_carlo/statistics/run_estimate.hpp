#pragma once

#include <optional>

#include "pricers/monte_carlo/statistics/bias.hpp"
#include "pricers/monte_carlo/statistics/diagnostics.hpp"

namespace variate::monte_carlo {

/// A run's estimate so far, and what may be wrong with it.
struct RunEstimate {
  /// Without warnings.
  Result result{};
  std::optional<Diagnostic> diagnostic{};
  Bias bias{};
};

/// The result, with a warning of the diagnostic, of a control that does harm, and of each bias that
/// may exceed the standard error.
Result with_warnings(const RunEstimate& estimate);

}  // namespace variate::monte_carlo
