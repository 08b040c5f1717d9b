#pragma once

#include <array>
#include <vector>

namespace variate::monte_carlo {

/// The continuation value on one date, as a least-squares function of what the holder knows.
class Regression {
 public:
  /// The price, the second factor, the carry and the payoff, as in RegressionState.
  using Regressors = std::array<double, 4>;

  struct Observation {
    Regressors state;
    /// What the path went on to pay.
    double value;
    /// A martingale's change from this date until then. Its mean is zero in every state, so fitting
    /// it as a hedge takes noise out of the value and leaves the function unchanged.
    double hedge;
    /// Its residual is multiplied by this.
    double weight = 1;
  };

  /// Unfitted, if there are too few observations to trust.
  explicit Regression(const std::vector<Observation>& observations = {});

  [[nodiscard]] bool is_fitted() const { return fitted_; }
  double operator()(const Regressors& state) const;

  static constexpr std::size_t basis_size = 13;

 private:
  using Basis = std::array<double, basis_size>;

  void set_scales(const std::vector<Observation>& observations);
  [[nodiscard]] Basis basis(const Regressors& state) const;

  bool fitted_ = false;
  Regressors centre_{};
  Regressors inverse_dispersion_{};
  Basis coefficients_{};
};

}  // namespace variate::monte_carlo
