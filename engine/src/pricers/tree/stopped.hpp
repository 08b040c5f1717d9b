#pragma once

#include <memory>

#include "pricers/analytic/omberg.hpp"
#include "pricers/control/barrier_hedge.hpp"
#include "pricers/tree/claim.hpp"

// Claims that end when the price passes a level.

namespace variate::tree {

/// The barrier option, with its breaches tested against `level`.
std::unique_ptr<Claim> make_barrier(const Mesh& mesh, double level);

/// The hedge, stopped at the same nodes as that option. Keeps a reference to it.
std::unique_ptr<Claim> make_hedge(const Mesh& mesh, double level, const BarrierHedge& hedge);

/// The vanilla, exercised at each node past the boundary for its intrinsic value there.
std::unique_ptr<Claim> make_omberg(const Mesh& mesh, ExponentialBoundary boundary);

}  // namespace variate::tree
