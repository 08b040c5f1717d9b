#pragma once

#include <memory>

#include "pricers/tree/claim.hpp"

// Early exercise on a one-factor tree: each node holds the larger of its continuation value and
// its exercise value. Where the exercise region is known to be one interval, it is skipped.

namespace variate::tree {

/// Whether a vanilla is an American that is exercised at every price past one boundary. A put with
/// a negative yield or a call with a negative rate can have two, and so can curves and dividends.
bool has_one_boundary(const Inputs& inputs);

/// A vanilla, digital or formula, with whatever early exercise its contract has.
std::unique_ptr<Claim> make_option(const Mesh& mesh);

/// Its early-exercise premium alone: Chiu, Dai and Lin's (2013) Algorithm 1.
std::unique_ptr<Claim> make_premium(const Mesh& mesh);

}  // namespace variate::tree
