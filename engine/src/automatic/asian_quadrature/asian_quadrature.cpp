#include "automatic/algorithm.hpp"

namespace variate::automatic {

const Algorithm asian_quadrature{[](const Problem& /*problem*/) { return false; }};

}  // namespace variate::automatic
