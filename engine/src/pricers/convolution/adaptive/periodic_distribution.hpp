#pragma once

#include <numbers>
#include <span>
#include <vector>

#include "math/fft.hpp"
#include "math/simd.hpp"
#include "pricers/convolution/returns.hpp"

namespace variate::convolution {

/// The distribution of D = ln(B/E[B]), as masses on one periodic grid that serves every period.
class PeriodicDistribution {
 public:
  /// Starts with all the mass at 0.
  PeriodicDistribution(Range range, int points);

  /// Entry k is E[exp(−i·frequency(k)·(D − low))].
  [[nodiscard]] std::span<Complex> spectrum() { return spectrum_; }
  [[nodiscard]] double frequency(int term) const {
    return 2 * std::numbers::pi * term / (range_.high - range_.low);
  }

  /// The filtered transform of a return. It is kept, because most periods are alike.
  const std::vector<Complex>& transform_of(const LogReturn& unit, double clock);
  void add_return(const LogReturn& unit, double clock);

  /// Where each node goes, counted in nodes, when a fixing turns D into ln(1 − share + share·e^D).
  [[nodiscard]] std::vector<double> places_after_fixing(double share) const;
  /// Each mass that lands between nodes is shared out by Lagrange's weights, which keeps its first
  /// twelve moments.
  void move_masses(const std::vector<double>& places);

 private:
  void share_out(simd::Pair masses, simd::Pair places);

  Range range_;
  double spacing_;
  RealFftPlan plan_;
  /// e^D − 1 at each node.
  std::vector<double> excesses_;
  std::vector<double> masses_;
  /// Has a stencil's width to spare at each end.
  std::vector<double> moved_;
  std::vector<Complex> spectrum_;
  std::vector<Complex> transform_;
  double transformed_clock_ = -1;
};

}  // namespace variate::convolution
