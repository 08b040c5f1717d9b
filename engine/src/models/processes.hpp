#pragma once

#include <functional>
#include <optional>
#include <variant>
#include <vector>

// The random processes from which models are put together.

namespace variate {

/// A diffusion whose size depends on the price: dS = drift·dt + level·shape(S)·dz, where S is the
/// price less any escrowed or compounded dividends. A price that reaches 0 stays there.
struct LocalVolatility {
  /// Vega is to this.
  double level;
  /// Positive and smooth above 0, and growing no faster than the price.
  std::function<double(double)> shape;
  /// Set where the shape is S to this power, from 0 to under 1. Only the closed form reads it.
  std::optional<double> power{};

  /// In money per root year. Over the price, it is the volatility of the log price.
  [[nodiscard]] double diffusion(double price) const { return level * shape(price); }
};

/// dv = kappa·(theta − v)·dt + xi·√v·dz, where dz has correlation rho with the price's shock.
struct SquareRootVariance {
  double v0;
  double kappa;
  double theta;
  double xi;
  double rho;
};

/// dv = xi·v·dz, independently of the price's shock.
struct LognormalVariance {
  double v0;
  double xi;
};

/// Several lognormal assets.
struct CorrelatedAssets {
  std::vector<double> volatilities;
  std::vector<std::vector<double>> correlation;
};

/// Jumps in the log price that are normal in size, and come `intensity` times a year on average.
struct NormalJumps {
  double intensity;
  double mean;
  double deviation;
};

/// The same with sizes that are exponential on each side of 0.
struct DoubleExponentialJumps {
  double intensity;
  double up_probability;
  double up_rate;
  double down_rate;
};

/// theta·G + sigma·W(G), where G is a gamma process of variance nu a year.
struct VarianceGammaJumps {
  double sigma;
  double nu;
  double theta;

  /// The price has a mean only while theta is below this.
  [[nodiscard]] double highest_theta() const { return 1 / nu - 0.5 * sigma * sigma; }
};

/// Brownian motion with drift beta, on an inverse Gaussian clock.
struct NormalInverseGaussianJumps {
  double alpha;
  double beta;
  double delta;
};

/// Jumps of size x at the rate c·e^(−m·x)/x^(1 + y) upward, and the same with g for m downward.
struct TemperedStableJumps {
  double c;
  double g;
  double m;
  double y;
};

using Jumps = std::variant<NormalJumps, DoubleExponentialJumps, VarianceGammaJumps,
                           NormalInverseGaussianJumps, TemperedStableJumps>;

}  // namespace variate
