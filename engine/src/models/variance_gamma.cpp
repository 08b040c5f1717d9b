#include "models/dynamics.hpp"
#include "request/text.hpp"

namespace variate {

template <>
Dynamics describe_model(const VarianceGamma& model) {
  const VarianceGammaJumps jumps{model.sigma, model.nu, model.theta};
  if (model.theta >= jumps.highest_theta()) {
    Path{nullptr, "model.theta"}.reject(
        "must be below 1/nu − sigma²/2 = " + to_text(jumps.highest_theta()) +
        ", or the price has no mean");
  }
  return {.jumps = jumps};
}

}  // namespace variate
