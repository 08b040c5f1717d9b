#pragma once

#include <array>
#include <functional>
#include <vector>

namespace variate {

/// A cheap stand-in for a costly function, on pieces that are halved until a polynomial fits each.
class PiecewiseChebyshev {
 public:
  /// Covers the range of the increasing breaks. Put one at each kink and jump.
  PiecewiseChebyshev(const std::function<double(double)>& function,
                     const std::vector<double>& breaks, double tolerance);

  /// Level beyond the range.
  [[nodiscard]] double operator()(double x) const;
  /// The largest over the pieces, judged by their last coefficients.
  [[nodiscard]] double error() const { return error_; }

 private:
  static constexpr int terms = 16;

  struct Piece {
    double from;
    double to;
    std::array<double, terms> coefficients{};
  };

  static Piece fit(const std::function<double(double)>& function, double from, double to);

  std::vector<Piece> pieces_;
  double error_ = 0;
};

}  // namespace variate
