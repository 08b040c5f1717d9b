#pragma once

#include <memory>
#include <vector>

#include "pricers/analytic/omberg.hpp"
#include "pricers/control/barrier_hedge.hpp"
#include "pricers/tree/claim.hpp"

// Claims that end when the price passes a level.

namespace variate::tree {

/// The product's barriers, or the same with one moved: where breaches are tested.
using TestedBarriers = std::vector<BarrierLevel>;

std::unique_ptr<Claim> make_barrier(const Mesh& mesh, const TestedBarriers& tested);

/// The same with no early exercise, but for an American knock-out's at the breach.
std::unique_ptr<Claim> make_european_barrier(const Mesh& mesh, const TestedBarriers& tested);

/// The hedge, stopped at the same nodes as that option. Keeps a reference to it.
std::unique_ptr<Claim> make_hedge(const Mesh& mesh, const TestedBarriers& tested,
                                  const BarrierHedge& hedge);

/// The vanilla, exercised at each node past the boundary for its intrinsic value there.
std::unique_ptr<Claim> make_omberg(const Mesh& mesh, ExponentialBoundary boundary);

}  // namespace variate::tree
