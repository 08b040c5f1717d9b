#include "pricers/tree/five_branch.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/tree/basket_rollback.hpp"
#include "pricers/tree/branching.hpp"
#include "pricers/tree/time_grid.hpp"

// Node (row, column) has made row + column net rises in the first asset, and row − column in the
// second. So a move together changes the row, and a move apart changes the column.

namespace variate::tree {
namespace {

/// The chance that the prices move. Boyle's stretch λ is its inverse square root.
constexpr double moving_chance = 2.0 / 3;

struct FiveMoves {
  FiveMoves(const Problem& problem, int steps) {
    const auto& model = *problem.dynamics.correlated_assets;
    const double length = problem.maturity() / steps;
    PerAsset rise{};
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

  [[nodiscard]] Radius radius(int step) const {
    return {nodes_needed(step, both_up, both_down), nodes_needed(step, first_up, second_up)};
  }

  /// The nodes needed on each side of the middle. The paths that carry a call's value drift by
  /// under half a jump a step, counted in nodes.
  [[nodiscard]] int nodes_needed(int step, double forward, double back) const {
    const double half_width =
        basket_deviations * std::sqrt(step * (std::abs(forward) + std::abs(back)));
    const double drift = 0.5 * step * std::max(jumps[0], jumps[1]);
    return static_cast<int>(std::fmin(half_width + drift + 3, step + 1));
  }

  /// In the logarithm of each price.
  PerAsset jumps{};
  double both_up;
  double both_down;
  double first_up;
  double second_up;
};

class FiveBranch {
 public:
  FiveBranch(const Problem& problem, TwoFactorSize size)
      : weights_(problem.product.basket->weights),
        assets_{Underlying(market_of_asset(problem.market, 0), problem.maturity()),
                Underlying(market_of_asset(problem.market, 1), problem.maturity())},
        times_(equal_times(problem.maturity(), size.steps)),
        exercise_dates_(exercise_dates_by_step(problem, times_)),
        moves_(problem, size.steps),
        nodes_(problem.product, {moves_.jumps, {moves_.jumps[0], -moves_.jumps[1]}},
               moves_.radius(size.steps)) {
    nodes_.start(weighted_forwards(size.steps));
    for (int step = size.steps - 1; step >= 0; --step) step_back(step);
  }

  [[nodiscard]] TodaysNodes today() const {
    std::array<ThreeNodes, 2> nodes;
    for (std::size_t asset = 0; asset < 2; ++asset) {
      for (int row = -1; row <= 1; ++row) {
        nodes[asset].states[row + 1] =
            assets_[asset].spot() * std::exp(2 * row * moves_.jumps[asset]);
        nodes[asset].values[row + 1] = nodes_.value(row, asset == 0 ? row : -row);
      }
    }
    return nodes;
  }

 private:
  [[nodiscard]] PerAsset weighted_forwards(int step) const {
    return {weights_[0] * assets_[0].forward(times_[step]),
            weights_[1] * assets_[1].forward(times_[step])};
  }

  void step_back(int step) {
    const double discount = assets_[0].discount(times_[step], times_[step + 1]);
    const simd::Pair stay = simd::splat(discount * (1 - moving_chance));
    const simd::Pair both_up = simd::splat(discount * moves_.both_up);
    const simd::Pair both_down = simd::splat(discount * moves_.both_down);
    const simd::Pair first_up = simd::splat(discount * moves_.first_up);
    const simd::Pair second_up = simd::splat(discount * moves_.second_up);
    const int width = nodes_.width();
    const auto continuation = [=](const double* later) {
      return [=](int column) {
        const double* const at = later + column;
        return (both_up * simd::load(at + width) + both_down * simd::load(at - width)) +
               (first_up * simd::load(at + 1) + second_up * simd::load(at - 1)) +
               stay * simd::load(at);
      };
    };
    const bool exercisable = !exercise_dates_[step].empty();
    nodes_.step_back(moves_.radius(step),
                     exercisable ? std::optional(weighted_forwards(step)) : std::nullopt,
                     continuation);
  }

  const std::vector<double>& weights_;
  std::array<Underlying, 2> assets_;
  TimeGrid times_;
  std::vector<std::vector<double>> exercise_dates_;
  FiveMoves moves_;
  BasketRollback nodes_;
};

}  // namespace

TodaysNodes five_branch_nodes(const Problem& problem, TwoFactorSize size) {
  return FiveBranch(problem, size).today();
}

bool has_valid_five_branch_probabilities(const Problem& problem, int steps) {
  const FiveMoves moves(problem, steps);
  constexpr double rounding = 1e-14;
  return std::min({moves.both_up, moves.both_down, moves.first_up, moves.second_up}) > -rounding;
}

double five_branch_work(const Problem& problem, int steps) {
  const Radius middle = FiveMoves(problem, steps).radius((steps + 1) / 2);
  return 1.2 * (steps + 100) * (2.0 * middle.rows + 1) * (2 * middle.columns + 20);
}

}  // namespace variate::tree
