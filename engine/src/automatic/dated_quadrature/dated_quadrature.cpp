#include "automatic/algorithm.hpp"

namespace variate::automatic {

const Algorithm dated_quadrature{[](const Problem& /*problem*/) { return false; }};

}  // namespace variate::automatic
