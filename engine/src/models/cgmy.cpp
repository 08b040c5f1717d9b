#include "models/dynamics.hpp"

namespace variate {

template <>
Dynamics describe_model(const Cgmy& model) {
  return {.jumps = TemperedStableJumps{model.c, model.g, model.m, model.y}};
}

}  // namespace variate
