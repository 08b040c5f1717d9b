#include "models/dynamics.hpp"

namespace variate {

template <>
Dynamics describe_model(const Bates& model) {
  return {.square_root_variance =
              SquareRootVariance{model.v0, model.kappa, model.theta, model.xi, model.rho},
          .jumps = NormalJumps{model.jump_rate, model.jump_mean, model.jump_std_dev}};
}

}  // namespace variate
