#pragma once

#include <vector>

#include "pricers/quadrature/interpolant.hpp"

namespace variate::quadrature {

struct Interval {
  double from;
  double to;
};

/// Where exercising beats holding, in order. A gain or loss within a panel's error changes nothing,
/// or noise would cut up every interval where the two tie. Each of the exercise value's kinks and
/// jumps must be the end of a panel.
std::vector<Interval> exercise_regions(const Interpolant& holding, const Function& exercise);

/// Adds the part of `source` that is in the interval.
void copy_part(const Interpolant& source, Interval interval, Interpolant& target);

}  // namespace variate::quadrature
