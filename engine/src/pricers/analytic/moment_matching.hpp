#pragma once

#include "problem/problem.hpp"

namespace variate {

/// Whether it is a European on an arithmetic average or a summed basket of lognormal prices.
bool suits_moment_matching(const Problem& problem);

struct MatchedValues {
  /// With the sum taken as lognormal, with its true mean and variance (Levy 1992).
  double value;
  /// The same given the sum's main factor, integrated over it (after Curran 1994). Much closer.
  double conditioned;
};

MatchedValues match_moments(const Problem& problem);

}  // namespace variate
