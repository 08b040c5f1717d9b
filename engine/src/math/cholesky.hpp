#pragma once

#include <optional>
#include <vector>

namespace variate {

using Matrix = std::vector<std::vector<double>>;

/// Lower-triangular L with L·Lᵀ equal to a symmetric matrix with a unit diagonal. A singular
/// matrix gets zero columns. Empty if the matrix is not positive semi-definite.
std::optional<Matrix> cholesky(const Matrix& correlation);

}  // namespace variate
