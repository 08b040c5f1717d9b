#pragma once

#include <vector>

#include "pricers/quadrature/profile.hpp"

namespace variate::quadrature {

struct Interval {
  double from;
  double to;
};

/// Where exercising beats holding, in order. A gain or loss within a piece's error changes nothing,
/// or noise would cut up every stretch where the two tie. Each of the exercise value's kinks and
/// jumps must be the end of a piece.
std::vector<Interval> exercise_regions(const Profile& holding, const Function& exercise);

/// Adds the part of `source` that is in the interval.
void copy_part(const Profile& source, Interval interval, Profile& target);

}  // namespace variate::quadrature
