#pragma once

#include "models/black_scholes.hpp"
#include "models/normal_jumps.hpp"

namespace variate {

/// Merton (1976).
struct MertonLaw : WithNormalJumps<BlackScholesLaw> {
  MertonLaw(const Merton& model, double time)
      : WithNormalJumps{{model.volatility, time}, NormalJumps::of(model, time)} {}
};

}  // namespace variate
