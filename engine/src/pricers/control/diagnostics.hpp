#pragma once

#include "pricers/control/lattice_control.hpp"

// A control helps only if its error is the target's too. Otherwise it adds an error of its own,
// which shows as a price that varies more from size to size than the plain one does.

namespace variate {

/// For a result that has its `plain` price and its `control`. Where the correction is over about 1%
/// of the price and the control is unlike the target, this runs two more sizes.
void warn_of_harm(const Problem& problem, int size, const RunAtSize& run, Result& result);

}  // namespace variate
