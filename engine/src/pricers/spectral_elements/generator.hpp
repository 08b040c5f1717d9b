#pragma once

#include "models/dynamics.hpp"
#include "pricers/spectral_elements/element_space.hpp"
#include "pricers/spectral_elements/levy_measure.hpp"

namespace variate::spectral {

/// A square matrix, by rows.
class Matrix {
 public:
  explicit Matrix(int size = 0) : size_(size), entries_(size_ * size_) {}

  [[nodiscard]] double* operator[](int row) { return &entries_[row * size_]; }
  [[nodiscard]] const double* operator[](int row) const { return &entries_[row * size_]; }

 private:
  std::size_t size_;
  std::vector<double> entries_;
};

/// The pricing equation in weak form, mass·∂u/∂τ + A·u = 0, where τ is the time to maturity.
///
/// With k the Lévy density integrated twice, the jumps' part of A is ∫∫ k(y − x)·du(y)·dv(x)
/// (Matache, von Petersdorff and Schwab, 2004), which is finite however many small jumps there are.
class Generator {
 public:
  /// Keeps a reference to the space. See `levy_measure_of` for `spacing`.
  Generator(const ElementSpace& space, const Dynamics& dynamics, double spacing);

  /// mass + step·A, at a rate and a carry that are given a year.
  [[nodiscard]] Matrix implicit_step(double step, double rate, double carry) const;
  /// What building it cost.
  [[nodiscard]] double work() const { return work_; }

 private:
  void add_exponential_jumps(int side);
  void add_normal_jumps();

  const ElementSpace& space_;
  LevyMeasure measure_;
  Matrix jumps_;
  /// For each element, the speed of drift that the model's own randomness keeps from oscillating.
  std::vector<double> stable_speeds_;
  double work_ = 0;
};

}  // namespace variate::spectral
