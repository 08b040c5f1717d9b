#pragma once

#include "pricers/control/lattice_control.hpp"

// A control helps only if its error is the target's too. Otherwise it adds an error of its own.
// That is measured where the target has an exact value, and elsewhere it shows as a price that
// varies more from size to size than the plain one does. That test misses a plain price that is
// right by chance.

namespace variate {

/// For a result that has its `plain` price and its `control`. It may run two more sizes, but only
/// if the correction is over about 1% of the price.
void warn_of_harm(const Problem& problem, Control kind, int size, const RunAtSize& run,
                  Result& result);

/// Warns if an option's price is under 0. `cause` is the correction that took it there.
void warn_if_negative(const Problem& problem, const char* cause, Result& result);

}  // namespace variate
