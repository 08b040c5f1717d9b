#include "pricers/monte_carlo/exercise/dual/spline_regression.hpp"

#include <algorithm>
#include <cmath>

#include "math/cholesky.hpp"

// Least squares on B-splines, with Eilers and Marx's (1996) penalty on the differences of their
// coefficients, which decides the fit only where there are few states. The normal equations are
// banded. The knots are even in a coordinate that is stretched around each bend.

namespace variate::monte_carlo {
namespace {

constexpr int table_cells = 384;

using Block = SplineRegression::Block;

template <class Visit>
void for_each_state(std::span<const Block> blocks, const Visit& visit) {
  for (const Block& block : blocks) {
    for (int lane = 0; lane < block_size; ++lane) {
      if (block.counted[lane] > 0) visit(block, lane);
    }
  }
}

/// The four cubic B-splines that are not 0 at a point.
struct Support {
  std::size_t first;
  std::array<double, 4> weights;
};

class Knots {
 public:
  Knots(double lowest, double highest, double deviation,
        std::span<const SplineRegression::Bend> bends, std::size_t intervals)
      : intervals_(intervals), deviation_(deviation), bends_(bends) {
    start_ = stretch(lowest);
    density_ = static_cast<double>(intervals) / (stretch(highest) - start_);
  }

  [[nodiscard]] std::size_t count() const { return intervals_ + 3; }

  [[nodiscard]] Support at(double coordinate) const {
    const double place = std::fmax((stretch(coordinate) - start_) * density_, 0);
    const auto first = static_cast<std::size_t>(std::fmin(place, intervals_ - 1.0));
    const double t = place - static_cast<double>(first);
    const double s = 1 - t;
    return {first,
            {s * s * s / 6, 2.0 / 3 - t * t * (1 - t / 2), 2.0 / 3 - s * s * (1 - s / 2),
             t * t * t / 6}};
  }

 private:
  [[nodiscard]] double stretch(double coordinate) const {
    double stretched = coordinate / deviation_;
    for (const SplineRegression::Bend& bend : bends_) {
      stretched += std::asinh((coordinate - bend.coordinate) / (bend.width * deviation_)) /
                   static_cast<double>(bends_.size());
    }
    return stretched;
  }

  std::size_t intervals_;
  double deviation_;
  std::span<const SplineRegression::Bend> bends_;
  double start_ = 0;
  double density_ = 0;
};

/// Symmetric positive definite equations, of which the diagonal and the entries to its right are
/// kept.
class BandedEquations {
 public:
  BandedEquations(std::size_t size, std::size_t width)
      : width_(width), band_(size * width), right_(size) {}

  double& at(std::size_t row, std::size_t column) { return band_[row * (width_ - 1) + column]; }

  /// One observation, whose terms start at this unknown.
  void observe(std::size_t first, std::span<const double> terms, double value) {
    for (std::size_t i = 0; i < terms.size(); ++i) {
      double* row = &at(first + i, first);
      for (std::size_t j = i; j < terms.size(); ++j) row[j] += terms[i] * terms[j];
      right_[first + i] += terms[i] * value;
    }
  }

  std::vector<double> solve() && {
    const std::size_t size = right_.size();
    for (std::size_t i = 0; i < size; ++i) {
      const std::size_t end = std::min(i + width_, size);
      for (std::size_t below = i + 1; below < end; ++below) {
        const double factor = at(i, below) / at(i, i);
        for (std::size_t j = below; j < end; ++j) at(below, j) -= factor * at(i, j);
        right_[below] -= factor * right_[i];
      }
    }
    for (std::size_t i = size; i-- > 0;) {
      for (std::size_t j = i + 1; j < std::min(i + width_, size); ++j) {
        right_[i] -= at(i, j) * right_[j];
      }
      right_[i] /= at(i, i);
    }
    return std::move(right_);
  }

 private:
  std::size_t width_;
  std::vector<double> band_;
  std::vector<double> right_;
};

/// Gives each feature a mean of 0 and a variance of 1. Term 0 is the constant.
struct StandardTerms {
  StandardTerms(std::span<const Block> blocks, double count)
      : size(blocks.front().inputs.features.size() + 1),
        means(size),
        scales(size, 1),
        correlations(size, std::vector<double>(size)) {
    for_each_state(blocks, [&](const Block& block, int lane) {
      for (std::size_t k = 1; k < size; ++k) means[k] += block.inputs.features[k - 1][lane] / count;
    });
    std::vector<double> terms(size);
    for_each_state(blocks, [&](const Block& block, int lane) {
      read(block, lane, terms);
      for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j) correlations[i][j] += terms[i] * terms[j] / count;
      }
    });
    for (std::size_t k = 1; k < size; ++k) {
      const double deviation = std::sqrt(correlations[k][k]);
      scales[k] = deviation > 1e-8 * std::abs(means[k]) + 1e-12 ? 1 / deviation : 0;
    }
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t j = 0; j < size; ++j) correlations[i][j] *= scales[i] * scales[j];
      correlations[i][i] += 1e-5;
    }
  }

  void read(const Block& block, int lane, std::vector<double>& terms) const {
    terms[0] = 1;
    for (std::size_t k = 1; k < size; ++k) {
      terms[k] = (block.inputs.features[k - 1][lane] - means[k]) * scales[k];
    }
  }

  std::size_t size;
  std::vector<double> means;
  std::vector<double> scales;
  Matrix correlations;
};

/// Where there are no states, s₀ goes on in a straight line and the other splines stay level.
void add_penalties(const StandardTerms& terms, std::size_t knots, BandedEquations& equations) {
  constexpr double on_bending = 0.05;
  constexpr double on_slopes = 0.2;
  const std::size_t size = terms.size;
  std::vector<double> difference(2 * size + 1);
  difference[0] = difference[2 * size] = on_bending;
  difference[size] = -2 * on_bending;
  for (std::size_t knot = 0; knot < knots; ++knot) {
    const std::size_t first = knot * size;
    if (knot + 2 < knots) equations.observe(first, difference, 0);
    equations.at(first, first) += 1e-10;
    const double neighbours = knot == 0 || knot + 1 == knots ? 1 : 2;
    for (std::size_t i = 1; i < size; ++i) {
      for (std::size_t j = 1; j < size; ++j) {
        const double penalty = on_slopes * terms.correlations[i][j];
        if (j >= i) equations.at(first + i, first + j) += (neighbours + 1e-3) * penalty;
        if (knot + 1 < knots) equations.at(first + i, first + size + j) -= penalty;
      }
    }
  }
}

}  // namespace

SplineRegression::SplineRegression(std::span<const Block> blocks, std::span<const Bend> bends) {
  std::vector<double> coordinates;
  for_each_state(blocks, [&](const Block& block, int lane) {
    coordinates.push_back(block.inputs.coordinate[lane]);
  });
  if (coordinates.empty()) return;
  const auto count = static_cast<double>(coordinates.size());
  const auto quantile = [&](double share) {
    const auto place = coordinates.begin() + std::lround(share * (count - 1));
    std::nth_element(coordinates.begin(), place, coordinates.end());
    return *place;
  };
  lowest_ = quantile(3e-4);
  highest_ = std::max(quantile(1 - 3e-4), lowest_ + 1e-9);

  const StandardTerms standard(blocks, count);
  const std::size_t size = standard.size;
  const Knots knots(lowest_, highest_, (highest_ - lowest_) / 7, bends,
                    size == 1   ? 48
                    : size <= 4 ? 28
                                : 14);
  BandedEquations equations(knots.count() * size, 4 * size);
  std::vector<double> terms(size);
  std::vector<double> row(4 * size);
  for_each_state(blocks, [&](const Block& block, int lane) {
    const double coordinate = block.inputs.coordinate[lane];
    if (coordinate < lowest_ || coordinate > highest_) return;
    const Support support = knots.at(coordinate);
    standard.read(block, lane, terms);
    for (std::size_t knot = 0; knot < 4; ++knot) {
      for (std::size_t k = 0; k < size; ++k)
        row[knot * size + k] = support.weights[knot] * terms[k];
    }
    equations.observe(support.first * size, row, block.values[lane]);
  });
  add_penalties(standard, knots.count(), equations);
  const std::vector<double> coefficients = std::move(equations).solve();

  table_.resize((table_cells + 2) * size);
  for (int node = 0; node <= table_cells; ++node) {
    const Support support = knots.at(lowest_ + (highest_ - lowest_) * node / table_cells);
    double* splines = &table_[node * size];
    for (std::size_t term = 0; term < 4 * size; ++term) {
      const std::size_t k = term % size;
      const double part = support.weights[term / size] * coefficients[support.first * size + term] *
                          standard.scales[k];
      splines[k] += part;
      splines[0] -= part * standard.means[k];
    }
  }
}

void SplineRegression::evaluate(const SplineInputs& inputs, Lanes& values) const {
  if (!is_fitted()) return values.fill(0);
  const std::size_t size = inputs.features.size() + 1;
  const double density = table_cells / (highest_ - lowest_);
  for (int lane = 0; lane < block_size; lane += 2) {
    const simd::Pair place =
        simd::min(simd::max(simd::splat(0), (inputs.coordinate.pair(lane) - lowest_) * density),
                  simd::splat(table_cells));
    const int first_cell = static_cast<int>(place[0]);
    const int second_cell = static_cast<int>(place[1]);
    const double* first = &table_[first_cell * size];
    const double* second = &table_[second_cell * size];
    simd::Pair below{first[0], second[0]};
    simd::Pair above{first[size], second[size]};
    for (std::size_t k = 1; k < size; ++k) {
      const simd::Pair feature = inputs.features[k - 1].pair(lane);
      below += feature * simd::Pair{first[k], second[k]};
      above += feature * simd::Pair{first[size + k], second[size + k]};
    }
    const simd::Pair share = place - simd::Pair{1.0 * first_cell, 1.0 * second_cell};
    values.set(lane, below + share * (above - below));
  }
}

}  // namespace variate::monte_carlo
