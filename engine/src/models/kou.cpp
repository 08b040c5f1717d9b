#include "models/dynamics.hpp"

namespace variate {

template <>
Dynamics describe_model(const Kou& model) {
  return {.volatility = model.volatility,
          .jumps = DoubleExponentialJumps{model.jump_rate, model.up_probability, model.up_rate,
                                          model.down_rate}};
}

}  // namespace variate
