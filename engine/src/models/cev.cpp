#include <cmath>

#include "models/dynamics.hpp"

namespace variate {

template <>
Dynamics describe_model(const Cev& model) {
  if (model.beta == 1) return {.volatility = model.sigma};
  const auto shape = [beta = model.beta](double price) { return std::pow(price, beta); };
  return {.local_volatility = LocalVolatility{model.sigma, shape, model.beta}};
}

}  // namespace variate
