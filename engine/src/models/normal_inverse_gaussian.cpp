#include "models/dynamics.hpp"
#include "request/text.hpp"

namespace variate {

template <>
Dynamics describe_model(const NormalInverseGaussian& model) {
  if (model.beta <= -model.alpha || model.beta >= model.alpha - 1) {
    Path{nullptr, "model.beta"}.reject("must be above −alpha and below alpha − 1, here " +
                                       to_text(-model.alpha) + " and " + to_text(model.alpha - 1));
  }
  return {.jumps = NormalInverseGaussianJumps{model.alpha, model.beta, model.delta}};
}

}  // namespace variate
