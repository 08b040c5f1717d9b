#pragma once

#include "models/processes.hpp"

namespace variate {

/// The jumps of the price's reciprocal, with the asset as the numeraire. They are of the same kind,
/// and their exponent at p is the original's at 1 − p (Eberlein and Papapantoleon, 2005).
Jumps dual_of(const Jumps& jumps);

}  // namespace variate
