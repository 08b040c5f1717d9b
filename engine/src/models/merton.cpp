#include "models/dynamics.hpp"

namespace variate {

template <>
Dynamics describe_model(const Merton& model) {
  return {.volatility = model.volatility,
          .jumps = NormalJumps{model.jump_rate, model.jump_mean, model.jump_std_dev}};
}

}  // namespace variate
