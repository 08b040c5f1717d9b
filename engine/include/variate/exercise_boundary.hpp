#pragma once

#include <optional>
#include <vector>

#include "variate/request.hpp"

namespace variate {

/// A `lower` of 0 reaches zero, and no `upper` means no upper end. The two may be equal.
struct PriceInterval {
  double lower = 0;
  std::optional<double> upper{};

  bool operator==(const PriceInterval&) const = default;
};

/// The prices at which exercise is better than waiting, at one time.
struct ExerciseSlice {
  double time = 0;
  /// In order of price, and never empty.
  std::vector<PriceInterval> intervals{};
};

/// A run of times over which the exercise region moves continuously. A span of one slice is a
/// single date: a Bermudan date, or the moment before a dividend.
struct ExerciseSpan {
  /// In order of time. An American's slice at maturity, or at a date that ends its span, is the
  /// limit as that time nears.
  std::vector<ExerciseSlice> slices{};
};

/// With two factors, the region while the second stays at one level.
struct ExerciseSection {
  /// The variance, or the second asset's price.
  double level = 0;
  std::vector<ExerciseSpan> spans{};
};

struct ExerciseBoundary {
  /// In order of time. Empty if early exercise never pays. With two factors it is the section at
  /// today's level.
  std::vector<ExerciseSpan> spans{};
  /// With two factors, today's level and a few others, in order.
  std::vector<ExerciseSection> sections{};
};

/// When and at what prices the holder should exercise before maturity. It does not depend on the
/// request's spot or method. Throws an InputError where it cannot be found.
ExerciseBoundary exercise_boundary(const Request& request);

}  // namespace variate
