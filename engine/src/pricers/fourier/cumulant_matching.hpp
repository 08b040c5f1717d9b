#pragma once

#include <optional>

#include "models/distributions/normal_jumps.hpp"

namespace variate::fourier {

/// The normal jumps that have these third, fourth and fifth cumulants and leave some of the
/// variance to a diffusion: Chiu, Dai and Lin (2013), eqs. 17 to 19. Of several, the rarest. Where
/// eq. 19 has no real root, the quartic's minimum stands in. The third cumulant must not be 0.
std::optional<NormalJumpDistribution> match_jumps(const Cumulants& cumulants);

}  // namespace variate::fourier
