#pragma once

#include <array>
#include <functional>
#include <span>
#include <string>

#include "math/polynomial.hpp"
#include "pricers/monte_carlo/simulator.hpp"

namespace variate::monte_carlo {

/// The simulation that reprices a problem for its Greeks. Every bump has the same random numbers,
/// and each difference has a standard error.
class BumpedSimulation {
 public:
  enum class Input { spot, volatility, rate, time };

  /// `price` is what the method gave. For `auto` it chooses a simulation of its own.
  BumpedSimulation(const Problem& problem, const Method& method, double price);

  [[nodiscard]] const MonteCarlo& method() const { return method_; }
  /// The bump to use, as a share of the distance over which the price bends.
  [[nodiscard]] double bump_share(Input input) const;

  /// At a change of 0, from the problems at equally spaced changes.
  Derivatives differentiate(Input input, std::span<const double> changes,
                            const std::function<Problem(double)>& problem_at);

  /// Why the Greeks so far are rough. Empty if there is no sign that they are.
  [[nodiscard]] std::optional<std::string> roughness() const;

 private:
  struct Repricing {
    double price = 0;
    /// The estimates of independent batches of the first paths.
    std::vector<double> batches;
    bool exercised_today = false;
  };

  [[nodiscard]] Repricing reprice(const Problem& problem, Input input, int paths) const;
  void note_noise(const char* greek, double value, std::span<const double> batches, double unit);

  MonteCarlo method_;
  double price_;
  /// The price, or what its randomness is worth if that is less, as for a convertible.
  double at_stake_;
  bool automatic_;
  bool exercised_early_;
  bool discontinuous_;
  double first_exercise_share_;
  /// Null unless the product may be exercised early.
  SharedRule rule_;
  std::size_t dates_;
  /// How many paths the batches cover.
  int measured_paths_;

  std::vector<std::string> noisy_greeks_;
  bool straddles_boundary_ = false;
};

}  // namespace variate::monte_carlo
