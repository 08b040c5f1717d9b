#pragma once

#include <cstddef>
#include <vector>

#include "math/simd.hpp"

namespace variate::finite_difference::two_factor {

/// A number at each node of a grid. A row is one node of the first factor, and its entries lie
/// together so that two lines along that factor can be worked on at once. There is a border of
/// zeros, which a stencil may read with a weight of 0.
class Plane {
 public:
  Plane() = default;
  Plane(int rows, int columns)
      : rows_(rows),
        columns_(columns),
        width_(columns + columns % 2),
        entries_(static_cast<std::size_t>(rows + 2) * width_ + 4) {}

  [[nodiscard]] int rows() const { return rows_; }
  [[nodiscard]] int columns() const { return columns_; }
  /// The columns, rounded up to whole pairs.
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] bool empty() const { return entries_.empty(); }

  /// From −1 to `rows`.
  double* operator[](int row) { return entries_.data() + start_of(row); }
  const double* operator[](int row) const { return entries_.data() + start_of(row); }

  [[nodiscard]] std::vector<double> column(int index) const {
    std::vector<double> line(rows_);
    for (int row = 0; row < rows_; ++row) line[row] = (*this)[row][index];
    return line;
  }
  void set_column(int index, const std::vector<double>& line) {
    for (int row = 0; row < rows_; ++row) (*this)[row][index] = line[row];
  }

 private:
  [[nodiscard]] std::size_t start_of(int row) const {
    return static_cast<std::size_t>(row + 1) * width_ + 2;
  }

  int rows_ = 0;
  int columns_ = 0;
  int width_ = 0;
  std::vector<double> entries_;
};

/// The rows that the equation governs, both ends included. Continuous barriers hold the others.
struct RowRange {
  int first;
  int last;

  [[nodiscard]] bool contains(int row) const { return row >= first && row <= last; }
  [[nodiscard]] int count() const { return last + 1 - first; }
};

/// out = a + sign·b, on some rows.
inline void add_rows(const Plane& a, double sign, const Plane& b, RowRange rows, Plane& out) {
  const double* left = a[rows.first];
  const double* right = b[rows.first];
  double* sum = out[rows.first];
  const int count = rows.count() * out.width();
  for (int k = 0; k < count; k += 2) {
    simd::store(sum + k, simd::load(left + k) + sign * simd::load(right + k));
  }
}

}  // namespace variate::finite_difference::two_factor
