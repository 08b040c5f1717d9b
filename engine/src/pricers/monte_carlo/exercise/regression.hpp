#pragma once

#include <array>
#include <vector>

namespace variate::monte_carlo {

/// The value of waiting on one date, as a least-squares function of what the holder knows.
class Regression {
 public:
  /// The price, the second coordinate, the gain and the payoff, as in Situation.
  using State = std::array<double, 4>;

  struct Observation {
    State state;
    /// What the path went on to pay.
    double value;
    /// A martingale's change from this date until then. Its mean is zero in every state, so fitting
    /// it as a hedge takes noise out of the value and leaves the function unchanged.
    double hedge;
  };

  /// Unfitted, if there are too few observations to trust.
  explicit Regression(const std::vector<Observation>& observations = {});

  [[nodiscard]] bool is_fitted() const { return fitted_; }
  double operator()(const State& state) const;

  static constexpr std::size_t basis_size = 13;

 private:
  using Basis = std::array<double, basis_size>;

  void set_scales(const std::vector<Observation>& observations);
  [[nodiscard]] Basis basis(const State& state) const;

  bool fitted_ = false;
  State centre_{};
  State inverse_spread_{};
  Basis coefficients_{};
};

}  // namespace variate::monte_carlo
