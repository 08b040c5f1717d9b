#include "pricers/tree/five_branch.hpp"

#include <algorithm>
#include <cmath>

#include "math/simd.hpp"
#include "pricers/tree/branching.hpp"
#include "pricers/tree/time_grid.hpp"

// Node (row, column) has made row + column net rises in the first asset, and row − column in the
// second. So a move together changes the row, and a move apart changes the column.

namespace variate::tree {
namespace {

/// The chance that the prices move. Boyle's stretch λ is its inverse square root.
constexpr double moving_chance = 2.0 / 3;

/// Paths are followed to this many deviations. Nodes beyond keep the last values that they had.
constexpr double basket_deviations = 6;

struct FiveMoves {
  FiveMoves(const Problem& problem, int steps) {
    const auto& model = *problem.dynamics.correlated_assets;
    const double length = problem.maturity() / steps;
    std::array<double, 2> rise{};
    for (std::size_t asset = 0; asset < 2; ++asset) {
      const double volatility = model.volatilities[asset];
      jumps[asset] = matching_jump(0, volatility * volatility * length, moving_chance);
      rise[asset] = 1 / (1 + std::exp(jumps[asset]));
    }
    const double covariance = std::expm1(model.correlation[0][1] * model.volatilities[0] *
                                         model.volatilities[1] * length);
    const double widths = 4 * std::sinh(jumps[0]) * std::sinh(jumps[1]);
    both_up = moving_chance * rise[0] * rise[1] + (widths > 0 ? covariance / widths : 0);
    first_up = moving_chance * rise[0] - both_up;
    second_up = moving_chance * rise[1] - both_up;
    both_down = moving_chance - both_up - first_up - second_up;
  }

  [[nodiscard]] int rows(int step) const { return radius(step, both_up, both_down); }
  [[nodiscard]] int columns(int step) const { return radius(step, first_up, second_up); }

  /// The nodes needed on each side of the middle. The paths that carry a call's value drift by
  /// under half a jump a step, counted in nodes.
  [[nodiscard]] int radius(int step, double forward, double back) const {
    const double spread =
        basket_deviations * std::sqrt(step * (std::abs(forward) + std::abs(back)));
    const double drift = 0.5 * step * std::max(jumps[0], jumps[1]);
    return static_cast<int>(std::fmin(spread + drift + 3, step + 1));
  }

  /// In the logarithm of each price.
  std::array<double, 2> jumps{};
  double both_up;
  double both_down;
  double first_up;
  double second_up;
};

/// The payoff along one row, where each weighted price is a multiple of its own ratios.
struct RowPayoff {
  Combine combine;
  simd::Pair sign;
  simd::Pair strike;
  simd::Pair first_scale;
  simd::Pair second_scale;
  const double* first_ratios;
  const double* second_ratios;

  simd::Pair operator()(int column) const {
    const simd::Pair first = first_scale * simd::load(first_ratios + column);
    const simd::Pair second = second_scale * simd::load(second_ratios + column);
    simd::Pair combined = first + second;
    if (combine == Combine::max) combined = simd::max(first, second);
    if (combine == Combine::min) combined = simd::min(first, second);
    return sign * (combined - strike);
  }
};

class FiveBranch {
 public:
  FiveBranch(const Problem& problem, TwoFactorSize size)
      : product_(problem.product),
        assets_{Underlying(market_of_asset(problem.market, 0), product_.maturity),
                Underlying(market_of_asset(problem.market, 1), product_.maturity)},
        times_(equal_times(product_.maturity, size.steps)),
        exercise_dates_(exercise_dates_by_step(problem, times_)),
        moves_(problem, size.steps),
        rows_(moves_.rows(size.steps) + 1),
        columns_(moves_.columns(size.steps) + 2),
        width_(2 * columns_ + 2),
        values_(static_cast<std::size_t>(2 * rows_ + 1) * width_) {
    for (int column = -columns_; column < width_ - columns_; ++column) {
      ratios_[0].push_back(std::exp(column * moves_.jumps[0]));
      ratios_[1].push_back(std::exp(-column * moves_.jumps[1]));
    }
    start(size);
    earlier_ = values_;
    for (int step = size.steps - 1; step >= 0; --step) step_back(step);
  }

  [[nodiscard]] std::array<ThreeNodes, 2> today() const {
    std::array<ThreeNodes, 2> nodes;
    for (std::size_t asset = 0; asset < 2; ++asset) {
      for (int row = -1; row <= 1; ++row) {
        nodes[asset].states[row + 1] =
            assets_[asset].spot() * std::exp(2 * row * moves_.jumps[asset]);
        nodes[asset].values[row + 1] = values_[middle_of(row) + (asset == 0 ? row : -row)];
      }
    }
    return nodes;
  }

 private:
  [[nodiscard]] int middle_of(int row) const { return (row + rows_) * width_ + columns_; }

  /// `row` and `offset` may have fractions, for points between the nodes.
  [[nodiscard]] RowPayoff payoff_along(int step, double row, double offset = 0) const {
    const auto scale = [&](std::size_t asset, double rises) {
      const double growth = assets_[asset].carry(0, times_[step]) + rises * moves_.jumps[asset];
      return simd::splat(product_.basket->weights[asset] * assets_[asset].spot() *
                         std::exp(growth));
    };
    return {product_.basket->kind,
            simd::splat(product_.payoff.sign()),
            simd::splat(product_.payoff.strike()),
            scale(0, row + offset),
            scale(1, row - offset),
            ratios_[0].data() + columns_,
            ratios_[1].data() + columns_};
  }

  void start(TwoFactorSize size) {
    // A Fibonacci lattice covers the cell evenly, whichever way a kink crosses it.
    const int samples = size.averaged ? 89 : 1;
    constexpr int stride = 55;
    for (int sample = 0; sample < samples; ++sample) {
      const double across = std::remainder(sample, samples) / samples;
      const double along = std::remainder(sample * stride, samples) / samples;
      for (int row = -rows_; row <= rows_; ++row) {
        const RowPayoff payoff = payoff_along(size.steps, row + across, along);
        double* const values = values_.data() + middle_of(row);
        for (int column = -columns_; column <= columns_; column += 2) {
          const simd::Pair paid = simd::max(payoff(column), simd::splat(0)) / simd::splat(samples);
          simd::store(values + column, simd::load(values + column) + paid);
        }
      }
    }
  }

  void step_back(int step) {
    const double discount = assets_[0].discount(times_[step], times_[step + 1]);
    const simd::Pair stay = simd::splat(discount * (1 - moving_chance));
    const simd::Pair both_up = simd::splat(discount * moves_.both_up);
    const simd::Pair both_down = simd::splat(discount * moves_.both_down);
    const simd::Pair first_up = simd::splat(discount * moves_.first_up);
    const simd::Pair second_up = simd::splat(discount * moves_.second_up);
    const int rows = moves_.rows(step);
    const int columns = moves_.columns(step);
    const int width = width_;
    for (int row = -rows; row <= rows; ++row) {
      const double* const later = values_.data() + middle_of(row);
      double* const values = earlier_.data() + middle_of(row);
      const auto held = [&](int column) {
        const double* const at = later + column;
        return (both_up * simd::load(at + width) + both_down * simd::load(at - width)) +
               (first_up * simd::load(at + 1) + second_up * simd::load(at - 1)) +
               stay * simd::load(at);
      };
      if (exercise_dates_[step].empty()) {
        for (int column = -columns; column <= columns; column += 2) {
          simd::store(values + column, held(column));
        }
        continue;
      }
      const RowPayoff payoff = payoff_along(step, row);
      for (int column = -columns; column <= columns; column += 2) {
        simd::store(values + column, simd::max(held(column), payoff(column)));
      }
    }
    std::swap(values_, earlier_);
  }

  const Product& product_;
  std::array<Underlying, 2> assets_;
  std::vector<double> times_;
  std::vector<std::vector<double>> exercise_dates_;
  FiveMoves moves_;
  /// Those stored on each side of the middle.
  int rows_;
  int columns_;
  int width_;
  std::array<std::vector<double>, 2> ratios_;
  std::vector<double> values_;
  std::vector<double> earlier_;
};

}  // namespace

std::array<ThreeNodes, 2> five_branch_nodes(const Problem& problem, TwoFactorSize size) {
  return FiveBranch(problem, size).today();
}

bool has_valid_five_branch_probabilities(const Problem& problem, int steps) {
  const FiveMoves moves(problem, steps);
  constexpr double rounding = 1e-14;
  return std::min({moves.both_up, moves.both_down, moves.first_up, moves.second_up}) > -rounding;
}

double five_branch_work(const Problem& problem, int steps) {
  const FiveMoves moves(problem, steps);
  const int middle = (steps + 1) / 2;
  return 1.2 * (steps + 100) * (2.0 * moves.rows(middle) + 1) * (2 * moves.columns(middle) + 20);
}

}  // namespace variate::tree
