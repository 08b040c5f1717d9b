#pragma once

#include <span>
#include <vector>

#include "math/complex.hpp"

// Written here because KISS FFT has no f64x2 path, and takes several times as long in WebAssembly.

namespace variate {

/// The least power of two that is at least `size`.
constexpr std::size_t power_of_two_above(std::size_t size) {
  std::size_t power = 1;
  while (power < size) power *= 2;
  return power;
}

/// Complex transforms of one size, a power of two, in place. It owns its tables and its scratch.
class FftPlan {
 public:
  explicit FftPlan(std::size_t size);

  [[nodiscard]] std::size_t size() const { return scratch_.size(); }

  /// X[k] = Σ x[j]·e^(−2πijk/size).
  void forward(std::span<Complex> values);
  /// Undoes `forward`, the division by the size included.
  void inverse(std::span<Complex> values);

 private:
  std::vector<Complex> roots_;
  std::vector<Complex> scratch_;
};

/// Transforms of real signals of one size, a power of two from 2, at half the cost.
/// A spectrum holds the size/2 + 1 frequencies from 0 to Nyquist's.
class RealFftPlan {
 public:
  explicit RealFftPlan(std::size_t size);

  [[nodiscard]] std::size_t size() const { return 2 * half_.size(); }

  /// X[k] = Σ x[j]·e^(−2πijk/size).
  void forward(std::span<const double> signal, std::span<Complex> spectrum);
  /// Undoes `forward`, the division by the size included. It overwrites the spectrum, and ignores
  /// the imaginary parts of its first and last entries.
  void inverse(std::span<Complex> spectrum, std::span<double> signal);

 private:
  FftPlan half_;
  std::vector<Complex> roots_;
};

}  // namespace variate
