#pragma once

#include <array>

#include "math/complex.hpp"

// Filon's rule in Legendre polynomials (Bakhvalov and Vasil'eva, 1968). A function on (−1, 1) is
// expanded from its values at Gauss's nodes, and each term's integral against e^(−iωt) is exact:
// 2(−i)ⁿ·jₙ(ω), with jₙ a spherical Bessel function. So the nodes need only resolve the function,
// however fast the oscillation.

namespace variate::calibration {

class FilonRule {
 public:
  static constexpr int highest_order = 16;
  using Values = std::array<Complex, highest_order>;
  using Bessels = std::array<double, highest_order>;

  /// The order must be even.
  explicit FilonRule(int order);

  [[nodiscard]] int order() const { return order_; }
  [[nodiscard]] double node(int index) const { return nodes_[index]; }

  /// The Legendre coefficients, each times 2(−i)ⁿ.
  [[nodiscard]] Values expand(const Values& values) const;
  /// The size of the last two, which measures what the expansion leaves out.
  [[nodiscard]] double tail(const Values& expansion) const {
    return abs(expansion[order_ - 1]) + abs(expansion[order_ - 2]);
  }

  [[nodiscard]] Bessels bessels(double frequency) const;
  [[nodiscard]] Complex integral(const Values& expansion, const Bessels& at_frequency) const;

 private:
  int order_;
  std::array<double, highest_order> nodes_{};
  /// By degree and node, for the lower half of the nodes. The upper half mirrors it.
  std::array<std::array<double, highest_order / 2>, highest_order> projection_{};
};

}  // namespace variate::calibration
