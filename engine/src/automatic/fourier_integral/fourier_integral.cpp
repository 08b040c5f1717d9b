#include "automatic/algorithm.hpp"

namespace variate::automatic {

const Algorithm fourier_integral{[](const Problem& /*problem*/) { return false; }};

}  // namespace variate::automatic
