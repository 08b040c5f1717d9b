#pragma once

#include <optional>
#include <string>
#include <vector>

#include "variate/request.hpp"
#include "variate/result.hpp"

namespace variate {

struct ConvergeOptions {
  /// Empty means a range that ends at the request's own size.
  std::vector<double> sizes{};
  /// The method field to run through, such as "spacing". Empty means the method's size.
  std::string vary{};
  /// False skips the true price, for a caller that already has it.
  bool reference = true;
};

struct ConvergencePoint {
  double size = 0;
  double seconds = 0;
  Result result{};
};

struct Convergence {
  /// The field that was varied.
  std::string vary{};
  /// The automatic method's answer, where it has one.
  std::optional<Result> reference{};
  std::vector<ConvergencePoint> points{};
};

/// Prices the request at several sizes.
Convergence converge(const Request& request, const ConvergeOptions& options = {});

/// The sizes that `converge` would run through, without running them.
std::vector<double> convergence_sizes(const Request& request, const ConvergeOptions& options = {});

}  // namespace variate
