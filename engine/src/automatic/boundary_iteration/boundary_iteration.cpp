#include "automatic/algorithm.hpp"

namespace variate::automatic {

const Algorithm boundary_iteration{[](const Problem& /*problem*/) { return false; }};

}  // namespace variate::automatic
