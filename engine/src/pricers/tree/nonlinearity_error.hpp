#pragma once

#include <functional>

#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/stopped.hpp"

// A tree cannot tell where between two nodes a barrier or a jump in the payoff lies: Figlewski and
// Gao's (1999) nonlinearity error. These estimate it, and warn if it is over about 1% of the price.

namespace variate::tree {

/// `run_at` repeats the tree with its breaches tested against other levels.
void warn_of_barrier(const Inputs& inputs, const Tree& method,
                     const std::function<LatticeRun(const TestedBarriers&)>& run_at,
                     Result& result);

void warn_of_jumps(const Inputs& inputs, const Tree& method, Result& result);

}  // namespace variate::tree
