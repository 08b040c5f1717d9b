#include "automatic/algorithm.hpp"

namespace variate::automatic {

const Algorithm simulation{[](const Problem& /*problem*/) { return false; }};

}  // namespace variate::automatic
