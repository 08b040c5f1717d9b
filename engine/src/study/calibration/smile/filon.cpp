#include "study/calibration/smile/filon.hpp"

#include "math/quadrature.hpp"
#include "math/simd.hpp"

namespace variate::calibration {
namespace {

simd::Pair pair_of(Complex z) { return simd::Pair{z.re, z.im}; }

/// Miller's recurrence starts at most this far up.
constexpr int highest_degree = 2 * FilonRule::highest_order + 8;

/// 1/((2n + 1)(2n + 3)).
constexpr std::array<double, highest_degree + 1> bessel_couplings = [] {
  std::array<double, highest_degree + 1> couplings{};
  for (int n = 0; n <= highest_degree; ++n) couplings[n] = 1.0 / ((2 * n + 1) * (2 * n + 3));
  return couplings;
}();

}  // namespace

FilonRule::FilonRule(int order) : order_(order) {
  const QuadratureRule gauss = gauss_legendre(order);
  std::copy(gauss.nodes.begin(), gauss.nodes.end(), nodes_.begin());
  for (int index = 0; index < order / 2; ++index) {
    double previous = 0;
    double legendre = 1;
    for (int n = 0; n < order; ++n) {
      const double sign = n % 4 < 2 ? 1 : -1;
      projection_[n][index] = sign * (2 * n + 1) * gauss.weights[index] * legendre;
      const double next = ((2 * n + 1) * nodes_[index] * legendre - n * previous) / (n + 1);
      previous = legendre;
      legendre = next;
    }
  }
}

FilonRule::Values FilonRule::expand(const Values& values) const {
  Values expansion;
  for (int n = 0; n < order_; n += 2) {
    simd::Pair even{};
    simd::Pair odd{};
    for (int index = 0; index < order_ / 2; ++index) {
      const simd::Pair lower = pair_of(values[index]);
      const simd::Pair upper = pair_of(values[order_ - 1 - index]);
      even += projection_[n][index] * (lower + upper);
      odd += projection_[n + 1][index] * (lower - upper);
    }
    expansion[n] = {even[0], even[1]};
    expansion[n + 1] = {odd[1], -odd[0]};
  }
  return expansion;
}

FilonRule::Bessels FilonRule::bessels(double frequency) const {
  Bessels values{};
  // The upward recurrence is stable while the degree is below the frequency.
  if (!(std::abs(frequency) <= order_)) {
    const double inverse = 1 / frequency;
    double previous = std::cos(frequency) * inverse;
    values[0] = std::sin(frequency) * inverse;
    for (int n = 1; n < order_; ++n) {
      values[n] = (2 * n - 1) * inverse * values[n - 1] - previous;
      previous = values[n - 1];
    }
    return values;
  }
  // Miller's downward recurrence, in jₙ(ω)·(2n + 1)!!/ωⁿ so that nothing overflows near 0.
  const double square = frequency * frequency;
  double above = 1;
  double scaled = 1;
  for (int n = order_ + 8 + static_cast<int>(std::abs(frequency)); n >= 0; --n) {
    if (n < order_) values[n] = scaled;
    const double below = scaled - square * bessel_couplings[n] * above;
    above = scaled;
    scaled = below;
  }
  // The last two are cos ω and (sin ω)/ω, times the unknown factor.
  double factor = 1 / std::sqrt(scaled * scaled + square * above * above);
  for (int n = 0; n < order_; ++n) {
    values[n] *= factor;
    factor *= frequency * (2 * n + 1) * bessel_couplings[n];
  }
  return values;
}

Complex FilonRule::integral(const Values& expansion, const Bessels& at_frequency) const {
  simd::Pair even{};
  simd::Pair odd{};
  for (int n = 0; n < order_; n += 2) {
    even += at_frequency[n] * pair_of(expansion[n]);
    odd += at_frequency[n + 1] * pair_of(expansion[n + 1]);
  }
  return {even[0] + odd[0], even[1] + odd[1]};
}

}  // namespace variate::calibration
