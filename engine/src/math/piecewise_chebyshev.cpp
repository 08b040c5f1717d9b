#include "math/piecewise_chebyshev.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace variate {

PiecewiseChebyshev::PiecewiseChebyshev(const std::function<double(double)>& function,
                                       const std::vector<double>& breaks, double tolerance) {
  constexpr std::size_t most_pieces = 200;
  std::vector<double> ends(breaks.rbegin(), breaks.rend() - 1);
  for (double from = breaks.front(); !ends.empty();) {
    const Piece piece = fit(function, from, ends.back());
    const double error =
        2 * (std::abs(piece.coefficients[terms - 1]) + std::abs(piece.coefficients[terms - 2]));
    if (error > tolerance && pieces_.size() + ends.size() < most_pieces) {
      ends.push_back(0.5 * (piece.from + piece.to));
      continue;
    }
    error_ = std::max(error, error_);
    if (piece.to > piece.from) pieces_.push_back(piece);
    from = piece.to;
    ends.pop_back();
  }
}

PiecewiseChebyshev::Piece PiecewiseChebyshev::fit(const std::function<double(double)>& function,
                                                  double from, double to) {
  Piece piece{from, to};
  for (int node = 0; node < terms; ++node) {
    const double angle = std::numbers::pi * (node + 0.5) / terms;
    const double value = function(0.5 * (from + to + (to - from) * std::cos(angle)));
    for (int term = 0; term < terms; ++term) {
      piece.coefficients[term] += 2.0 / terms * value * std::cos(term * angle);
    }
  }
  return piece;
}

double PiecewiseChebyshev::operator()(double x) const {
  const Piece& piece = *std::partition_point(pieces_.begin(), pieces_.end() - 1,
                                             [x](const Piece& each) { return each.to < x; });
  const double t = std::clamp((2 * x - piece.from - piece.to) / (piece.to - piece.from), -1.0, 1.0);
  // Clenshaw's recurrence.
  double current = 0;
  double previous = 0;
  for (int term = terms - 1; term > 0; --term) {
    const double next = (piece.coefficients[term] - previous) + 2 * t * current;
    previous = current;
    current = next;
  }
  return 0.5 * piece.coefficients[0] + t * current - previous;
}

}  // namespace variate
