#pragma once

#include <array>
#include <span>
#include <vector>

#include "pricers/monte_carlo/statistics/moments.hpp"

namespace variate::monte_carlo {

/// The central moments, to the third, of a target and its controls: variable 0 is the target. They
/// merge without the cancellation that raw sums of powers suffer (Pébay, 2008).
class JointMoments {
 public:
  static constexpr std::size_t most_variables = 7;

  JointMoments() = default;
  explicit JointMoments(std::size_t variables) : variables_(variables) {}
  /// Each variable has `count` values: at least one, and at most a block's.
  static JointMoments of(std::span<const double* const> variables, int count);

  void merge(const JointMoments& other);

  [[nodiscard]] double count() const { return count_; }
  [[nodiscard]] double mean(std::size_t variable) const { return means_[variable]; }
  /// The sum of the products of two variables' deviations from their means.
  [[nodiscard]] double products(std::size_t i, std::size_t j) const {
    return second_[i < j ? place(i, j) : place(j, i)];
  }
  /// Those of the target and one weighted sum of the controls.
  [[nodiscard]] Moments along(std::span<const double> weights = {}) const;
  /// Those of the target and the control of this index, counted from 0.
  [[nodiscard]] Moments with_control(std::size_t control) const;

  /// Adds the address of every number that it holds, always in the same order.
  void list_numbers(std::vector<double*>& numbers);

 private:
  // Each product is kept once, with its variables in increasing order.
  static constexpr std::size_t place(std::size_t i, std::size_t j) { return j * (j + 1) / 2 + i; }
  static constexpr std::size_t place(std::size_t i, std::size_t j, std::size_t k) {
    return k * (k + 1) * (k + 2) / 6 + place(i, j);
  }
  static constexpr std::size_t most_pairs = most_variables * (most_variables + 1) / 2;

  std::size_t variables_ = 1;
  double count_ = 0;
  std::array<double, most_variables> means_{};
  std::array<double, most_pairs> second_{};
  std::array<double, most_pairs*(most_variables + 2) / 3> third_{};
};

}  // namespace variate::monte_carlo
