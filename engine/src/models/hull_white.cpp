#include "models/dynamics.hpp"

namespace variate {

template <>
Dynamics describe_model(const HullWhite& model) {
  return {.lognormal_variance = LognormalVariance{model.v0, model.xi}};
}

}  // namespace variate
