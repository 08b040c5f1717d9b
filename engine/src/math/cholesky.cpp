#include "math/cholesky.hpp"

#include <cmath>

namespace variate {

std::optional<Matrix> cholesky(const Matrix& correlation) {
  // A pivot this small is rounding. The rest of its column must then be under its square root.
  constexpr double zero_pivot = 1e-12;
  constexpr double zero_entry = 1e-6;
  const std::size_t size = correlation.size();
  Matrix lower(size, std::vector<double>(size));
  for (std::size_t column = 0; column < size; ++column) {
    for (std::size_t row = column; row < size; ++row) {
      double rest = correlation[row][column];
      for (std::size_t k = 0; k < column; ++k) rest -= lower[row][k] * lower[column][k];
      if (row == column) {
        if (rest < -zero_pivot) return std::nullopt;
        lower[row][column] = rest > zero_pivot ? std::sqrt(rest) : 0;
      } else if (lower[column][column] > 0) {
        lower[row][column] = rest / lower[column][column];
      } else if (std::abs(rest) > zero_entry) {
        return std::nullopt;
      }
    }
  }
  return lower;
}

}  // namespace variate
