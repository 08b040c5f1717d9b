#pragma once

#include "models/heston.hpp"
#include "models/normal_jumps.hpp"

namespace variate {

/// Bates (1996).
class BatesLaw : public WithNormalJumps<HestonLaw> {
 public:
  BatesLaw(const Bates& model, double time)
      : WithNormalJumps{{Heston{model.v0, model.kappa, model.theta, model.xi, model.rho}, time},
                        NormalJumps::of(model, time)},
        yearly_jumps_(NormalJumps::of(model, 1)) {}

  [[nodiscard]] Complex time_slope(Complex p) const {
    return diffusion.time_slope(p) + yearly_jumps_.exponent(p);
  }

 private:
  NormalJumps yearly_jumps_;
};

}  // namespace variate
