#pragma once

#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/claim.hpp"

namespace variate::tree {

/// Rolls the claim back to today, and reads delta, gamma and theta from the first nodes if asked.
NodeValue induct(const Mesh& mesh, Claim& claim, bool with_greeks, Recorder* recorder = nullptr);

}  // namespace variate::tree
