#include "automatic/algorithm.hpp"

namespace variate::automatic {

const Algorithm extrapolated_grid{[](const Problem& /*problem*/) { return false; }};

}  // namespace variate::automatic
