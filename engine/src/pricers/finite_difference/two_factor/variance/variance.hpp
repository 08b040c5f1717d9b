#pragma once

#include "pricers/finite_difference/two_factor/reading.hpp"

// One asset whose variance is random. The first axis is the price itself, so that barriers and
// exercise values stay on their nodes whatever the dividends do. The second is the variance.

namespace variate::finite_difference::two_factor {

Layout variance_layout(const Problem& problem, const std::vector<Layout::Period>& periods);

/// Sets delta, gamma, theta and vega.
Reading value_with_variance(const Problem& problem, const TwoFactorGrid& grid,
                            const Observer& observer);

double initial_variance(const Dynamics& dynamics);

/// Over the life, on average and on the paths that are `deviations` above it. Neither counts jumps.
struct VarianceLevels {
  double mean;
  double high;
};
VarianceLevels variance_levels(const Dynamics& dynamics, double time, double deviations);

}  // namespace variate::finite_difference::two_factor
