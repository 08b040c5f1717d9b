#pragma once

#include <variant>
#include <vector>

#include "variate/market.hpp"

namespace variate {

struct BlackScholes {
  Curve volatility = required;
};

/// Merton (1976): normal jumps in the log price.
struct Merton {
  double volatility = required;
  double jump_rate = required;
  double jump_mean = required;
  double jump_std_dev = required;
};

/// Kou (2002): double-exponential jumps in the log price.
struct Kou {
  double volatility = required;
  double jump_rate = required;
  double up_probability = required;
  double up_rate = required;
  double down_rate = required;
};

/// Madan, Carr and Chang (1998).
struct VarianceGamma {
  double sigma = required;
  double nu = required;
  double theta = required;
};

/// Barndorff-Nielsen (1997).
struct NormalInverseGaussian {
  double alpha = required;
  double beta = required;
  double delta = required;
};

/// Carr, Geman, Madan and Yor (2002).
struct Cgmy {
  double c = required;
  double g = required;
  double m = required;
  double y = required;
};

/// Heston (1993). `v0` and `theta` are variances.
struct Heston {
  double v0 = required;
  double kappa = required;
  double theta = required;
  double xi = required;
  double rho = required;
};

/// Bates (1996): Heston's variance with Merton's jumps.
struct Bates {
  double v0 = required;
  double kappa = required;
  double theta = required;
  double xi = required;
  double rho = required;
  double jump_rate = required;
  double jump_mean = required;
  double jump_std_dev = required;
};

/// Hull and White (1987): dV = xi V dz, independent of the price.
struct HullWhite {
  double v0 = required;
  double xi = required;
};

/// Correlated lognormal assets, for baskets.
struct Correlated {
  std::vector<double> volatilities{};
  std::vector<std::vector<double>> correlation{};
};

/// Constant elasticity of variance (Cox 1975): dS = (rate − yield)·S·dt + sigma·S^beta·dz. A price
/// that reaches 0 stays there.
struct Cev {
  double sigma = required;
  double beta = required;
};

/// Every model has the drift that makes the forward right.
using Model = std::variant<BlackScholes, Merton, Kou, VarianceGamma, NormalInverseGaussian, Cgmy,
                           Heston, Bates, HullWhite, Correlated, Cev>;

}  // namespace variate
