#include "models/dynamics.hpp"

namespace variate {

template <>
Dynamics describe_model(const Heston& model) {
  return {.square_root_variance =
              SquareRootVariance{model.v0, model.kappa, model.theta, model.xi, model.rho}};
}

}  // namespace variate
