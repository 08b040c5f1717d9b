#include <array>
#include <numbers>
#include <utility>

#include "math/simd.hpp"
#include "pricers/convolution/adaptive/second_factor.hpp"

// E[U^p·f(v) | v₀] solves ∂f/∂t = A·f, with
//   A = ξ²v/2·∂² + (κθ − (κ − ρξp)·v)·∂ + p(p − 1)·v/2.
// The variance is collocated on Chebyshev's points. At 0 the equation needs no boundary condition,
// so Feller's condition does not matter.

namespace variate::convolution {
namespace {

/// Complex, square and of even size, with each row's real parts before its imaginary parts.
class SplitMatrix {
 public:
  /// The inverse of a matrix in row order, by Gauss and Jordan's elimination with row pivoting.
  static SplitMatrix inverse_of(std::vector<Complex> matrix, int size) {
    std::vector<int> pivots(size);
    for (int step = 0; step < size; ++step) {
      Complex* pivot_row = &matrix[step * size];
      int best = step;
      for (int row = step + 1; row < size; ++row) {
        if (norm(matrix[row * size + step]) > norm(matrix[best * size + step])) best = row;
      }
      pivots[step] = best;
      if (best != step) std::swap_ranges(pivot_row, pivot_row + size, &matrix[best * size]);
      const Complex reciprocal = 1 / std::exchange(pivot_row[step], 1);
      for (int column = 0; column < size; ++column) pivot_row[column] *= reciprocal;
      for (int row = 0; row < size; ++row) {
        if (row == step) continue;
        Complex* target = &matrix[row * size];
        const Complex factor = std::exchange(target[step], 0);
        for (int column = 0; column < size; ++column) target[column] -= factor * pivot_row[column];
      }
    }
    SplitMatrix inverse;
    inverse.parts_.resize(2 * matrix.size());
    for (int row = 0; row < size; ++row) {
      Complex* entries = &matrix[row * size];
      for (int step = size; step-- > 0;) std::swap(entries[step], entries[pivots[step]]);
      for (int column = 0; column < size; ++column) {
        inverse.parts_[2 * row * size + column] = entries[column].re;
        inverse.parts_[(2 * row + 1) * size + column] = entries[column].im;
      }
    }
    return inverse;
  }

  /// Both vectors are laid out as a row is.
  void multiply(const std::vector<double>& vector, std::vector<double>& product) const {
    const std::size_t size = vector.size() / 2;
    for (std::size_t row = 0; row < size; ++row) {
      const double* entries = &parts_[2 * row * size];
      simd::Pair real{};
      simd::Pair imaginary{};
      for (std::size_t column = 0; column < size; column += 2) {
        const simd::Pair a = simd::load(entries + column);
        const simd::Pair b = simd::load(entries + size + column);
        const simd::Pair x = simd::load(&vector[column]);
        const simd::Pair y = simd::load(&vector[size + column]);
        real += a * x - b * y;
        imaginary += a * y + b * x;
      }
      product[row] = simd::sum(real);
      product[size + row] = simd::sum(imaginary);
    }
  }

 private:
  std::vector<double> parts_;
};

class VarianceFactor final : public SecondFactor {
 public:
  VarianceFactor(const Problem& problem, FactorSpan span, int nodes)
      : process_(*problem.dynamics.square_root_variance),
        is_forward_(problem.product.floating_strike),
        size_(nodes),
        lowest_(span.values.low),
        unit_(span.unit),
        longest_step_(problem.maturity() * 2.03 / nodes),
        slope_(nodes * nodes),
        curvature_(nodes * nodes),
        start_(2 * nodes),
        total_(2 * nodes),
        product_(2 * nodes) {
    // v = lowest + unit·(e^s − 1), with Chebyshev's extrema in s.
    const double top = std::log1p((span.values.high - lowest_) / unit_);
    for (int node = 0; node < size_; ++node) {
      places_.push_back(0.5 * top * (1 - std::cos(std::numbers::pi * node / (size_ - 1))));
      variances_.push_back(lowest_ + unit_ * std::expm1(places_.back()));
    }
    for (int row = 0; row < size_; ++row) {
      for (int column = 0; column < size_; ++column) {
        if (column == row) continue;
        const double entry = barycentric(column) / barycentric(row) /
                             (places_[row] - places_[column]) / (unit_ + variances_[row] - lowest_);
        slope_[row * size_ + column] = entry;
        slope_[row * size_ + row] -= entry;
      }
    }
    for (int entry = 0; entry < size_ * size_; ++entry) {
      const int row = entry / size_;
      for (int inner = 0; inner < size_; ++inner) {
        curvature_[entry] += slope_[row * size_ + inner] * slope_[inner * size_ + entry % size_];
      }
    }
  }

  [[nodiscard]] const std::vector<double>& values() const override { return variances_; }

  [[nodiscard]] std::vector<double> today() const override {
    const double place = std::log1p((process_.v0 - lowest_) / unit_);
    std::vector<double> weights(size_);
    double total = 0;
    for (int node = 0; node < size_; ++node) {
      total += weights[node] = barycentric(node) / (place - places_[node] + 1e-100);
    }
    for (double& weight : weights) weight /= total;
    return weights;
  }

  /// With W = 1/(1 − γA), e^(tA) = W·Σ Lₙ(t/γ)·(1 − W)ⁿ for Laguerre's polynomials (Nørsett, 1974).
  /// Eight terms are L-stable over a range of t/γ (Hairer and Wanner, table IV.6.4), so that one
  /// inverse serves steps of about one length.
  void diffuse(Column column, int term, Complex power, double clock) override {
    constexpr int order = 8;
    const int steps = static_cast<int>(std::ceil(clock / longest_step_));
    const double step = clock / steps;
    if (term >= std::ssize(resolvents_)) resolvents_.resize(term + 1);
    auto& [gamma, inverse] = resolvents_[term];
    if (step < 4.27 * gamma || step > 6.38 * gamma) {
      gamma = step / 5.2;
      inverse = resolvent(power, gamma);
    }
    const double x = step / gamma;
    std::array<double, order> laguerre{1, 1 - x};
    for (int n = 1; n + 1 < order; ++n) {
      laguerre[n + 1] = ((2 * n + 1 - x) * laguerre[n] - n * laguerre[n - 1]) / (n + 1);
    }
    for (int node = 0; node < size_; ++node) {
      total_[node] = column[node].re;
      total_[size_ + node] = column[node].im;
    }
    for (int taken = 0; taken < steps; ++taken) {
      inverse.multiply(total_, start_);
      for (int part = 0; part < 2 * size_; ++part) total_[part] = laguerre.back() * start_[part];
      for (int n = order - 2; n >= 0; --n) {
        inverse.multiply(total_, product_);
        for (int part = 0; part < 2 * size_; ++part) {
          total_[part] += laguerre[n] * start_[part] - product_[part];
        }
      }
    }
    for (int node = 0; node < size_; ++node) column[node] = {total_[node], total_[size_ + node]};
  }

 private:
  struct Resolvent {
    double gamma = 0;
    SplitMatrix inverse;
  };

  [[nodiscard]] double barycentric(int node) const {
    return (node % 2 == 0 ? 1 : -1) * (node == 0 || node == size_ - 1 ? 0.5 : 1);
  }

  [[nodiscard]] SplitMatrix resolvent(Complex power, double gamma) const {
    const auto& [v0, kappa, theta, xi, rho] = process_;
    std::vector<Complex> matrix(slope_.size());
    for (int row = 0; row < size_; ++row) {
      const double variance = variances_[row];
      double diffusion = 0.5 * xi * xi * variance;
      Complex drift = kappa * (theta - variance) + rho * xi * variance * power;
      if (row == 0 || row == size_ - 1) {
        // At each end the variance only drifts, and never outward.
        diffusion = 0;
        drift = row == 0 ? std::max(drift.re, 0.0) : std::min(drift.re, 0.0);
      }
      for (int column = 0; column < size_; ++column) {
        const int entry = row * size_ + column;
        matrix[is_forward_ ? column * size_ + row : entry] =
            -gamma * (diffusion * curvature_[entry] + drift * slope_[entry]);
      }
      matrix[row * size_ + row] += 1 - 0.5 * gamma * variance * power * (power - 1);
    }
    return SplitMatrix::inverse_of(std::move(matrix), size_);
  }

  SquareRootVariance process_;
  bool is_forward_;
  int size_;
  double lowest_;
  double unit_;
  double longest_step_;
  std::vector<double> places_;
  std::vector<double> variances_;
  /// The matrices of the first and second derivatives in the variance.
  std::vector<double> slope_;
  std::vector<double> curvature_;
  std::vector<Resolvent> resolvents_;
  std::vector<double> start_;
  std::vector<double> total_;
  std::vector<double> product_;
};

}  // namespace

FactorSpan variance_span(const Problem& problem, double chance) {
  const auto& [v0, kappa, theta, xi, rho] = *problem.dynamics.square_root_variance;
  const double maturity = problem.maturity();
  // With the asset as the numeraire the variance reverts at another speed, or not at all.
  const double reversion = kappa - (problem.product.floating_strike ? rho * xi : 0);
  const double duration = maturity * exprel(Complex{-reversion * maturity}).re;
  const double last_mean = v0 + (kappa * theta - reversion * v0) * duration;
  const double mean = std::max(v0, last_mean);
  // The variance is a noncentral chi-square, whose root has a normal tail. A path that is held at
  // the top is nearly right, so the tail is followed only to the chance to the power 0.6.
  const double tail = std::sqrt(-0.3 * xi * xi * duration * std::log(chance));
  const double highest = std::pow(std::sqrt(mean) + tail, 2);
  // Low variances make sharp densities, which would leak into the rest if they are out of reach.
  const double least_mean = std::min(v0, last_mean);
  const double lowest = std::pow(std::max(std::sqrt(least_mean) - 1.2 * tail, 0.0), 2);
  return {{std::min(lowest, 0.7 * std::min(least_mean, kappa > 0 ? theta : v0)),
           std::max(highest, 1.3 * std::max(mean, kappa > 0 ? theta : 0))},
          std::max(4 * mean, 1e-3 * highest)};
}

std::unique_ptr<SecondFactor> variance_factor(const Problem& problem, FactorSpan span, int nodes) {
  return std::make_unique<VarianceFactor>(problem, span, nodes);
}

}  // namespace variate::convolution
