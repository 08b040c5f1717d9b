#include "models/dynamics.hpp"

namespace variate {

template <>
Dynamics describe_model(const Correlated& model) {
  return {.correlated_assets = CorrelatedAssets{model.volatilities, model.correlation}};
}

}  // namespace variate
