#include "pricers/tree/nine_branch.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "math/polynomial.hpp"
#include "pricers/tree/basket_rollback.hpp"
#include "pricers/tree/time_grid.hpp"

// A node's column gives the log of the ratio of the weighted prices, as a whole number of spacings.
// Its row moves both prices alike. Column 0 of each step is the one nearest the ratio's mean.

namespace variate::tree {
namespace {

/// Today's value is read from a polynomial through this many nodes each way.
constexpr int stencil_size = 5;

/// The value of a Bermudan, or of a European control, has a kink on the ridge only on its dates.
/// The steps before one sum it as the trapezoid rule would, and that rule's leading error vanishes
/// if the kink is this share of a spacing from a node: a root of the second Bernoulli polynomial.
constexpr double offset_from_ridge = 0.5 - 0.5 * std::numbers::inv_sqrt3;

/// The offset's side follows from the assets, not from their order, so that order changes no price.
double offset_for(const Problem& problem) {
  if (problem.product.is_american()) return 0;
  const auto traits = [&](std::size_t index) {
    const Asset& asset = problem.market.assets[index];
    return std::array{problem.product.basket->weights[index] * asset.spot,
                      TermStructure::of_rates(asset.yield).total(problem.maturity()),
                      problem.dynamics.correlated_assets->volatilities[index]};
  };
  return traits(0) < traits(1) ? offset_from_ridge : -offset_from_ridge;
}

/// Keeps the nodes apart, and moves no price by 1e-9 of itself in a year.
constexpr double least_factor_volatility = 1e-9;

/// Splits each log price into a multiple of the ratio's log, and a common part independent of it.
struct RatioFactors {
  explicit RatioFactors(const CorrelatedAssets& assets) {
    const double first = assets.volatilities[0];
    const double second = assets.volatilities[1];
    const double correlation = assets.correlation[0][1];
    ratio_volatility = std::max(
        std::sqrt((first - second) * (first - second) + 2 * (1 - correlation) * first * second),
        least_factor_volatility);
    const double beta =
        first * (first - correlation * second) / ratio_volatility / ratio_volatility;
    betas = {beta, beta - 1};
    common_variance = std::max(first * first - std::pow(beta * ratio_volatility, 2), 0.0);
    largest_volatility = std::max({first, second, least_factor_volatility});
  }

  double ratio_volatility;
  /// The slope of each log price on the ratio's log.
  PerAsset betas;
  double common_variance;
  double largest_volatility;
};

/// A spacing of √3 deviations gives a trinomial step the normal's fourth moment.
struct NineMoves {
  NineMoves(const Problem& problem, int steps) : factors(*problem.dynamics.correlated_assets) {
    const double length = problem.maturity() / steps;
    // The rows stay apart even if the common part is certain, since the Greeks are read across
    // them.
    const double row_variance =
        std::max(factors.common_variance, std::pow(0.25 * factors.largest_volatility, 2));
    column_spacing = factors.ratio_volatility * std::sqrt(3 * length);
    row_spacing = std::sqrt(3 * row_variance * length);
    row_chance = factors.common_variance / row_variance / 6;
    tilt = factors.largest_volatility * std::sqrt(length / 3);
  }

  [[nodiscard]] Radius radius(int step) const {
    const auto nodes = [&](double variance, int margin) {
      const double half_width = basket_deviations * std::sqrt(step * variance) + step * tilt;
      return static_cast<int>(std::min(half_width, 2.0 * step)) + margin;
    };
    return {nodes(2 * row_chance, stencil_size), nodes(1.0 / 3, stencil_size + 1)};
  }

  RatioFactors factors;
  double column_spacing;
  double row_spacing;
  /// Of a move up, and of a move down.
  double row_chance;
  /// The most, in nodes a step, by which the paths that carry a call's value drift from the mean.
  double tilt;
};

class NineBranch {
 public:
  NineBranch(const Problem& problem, TwoFactorSize size)
      : problem_(problem),
        offset_(offset_for(problem)),
        assets_{Underlying(market_of_asset(problem.market, 0), problem.maturity()),
                Underlying(market_of_asset(problem.market, 1), problem.maturity())},
        times_(equal_times(problem.maturity(), size.steps)),
        exercise_dates_(exercise_dates_by_step(problem, times_)),
        moves_(problem, size.steps),
        nodes_(problem.product,
               {{moves_.row_spacing, moves_.row_spacing},
                {beta(0) * moves_.column_spacing, beta(1) * moves_.column_spacing}},
               moves_.radius(size.steps)),
        mixed_(nodes_.width()) {
    nodes_.start(middle_prices(size.steps));
    for (int step = size.steps - 1; step >= 0; --step) step_back(step);
  }

  [[nodiscard]] TodaysNodes today() const {
    // Interpolation can fall a little short of the exercise value.
    const double exercise_value = nodes_.exercise_value({weighted_spot(0), weighted_spot(1)});
    const double shortfall =
        problem_.product.is_american() ? std::max(exercise_value - value_at(0, 0), 0.0) : 0;
    std::array<ThreeNodes, 2> nodes;
    for (std::size_t asset = 0; asset < 2; ++asset) {
      // The change in row and column for a unit change in this log price alone.
      const double sign = asset == 0 ? 1 : -1;
      const double rows = -sign * beta(1 - asset) / moves_.row_spacing;
      const double columns = sign / moves_.column_spacing;
      const double bump = 0.25 / std::max({std::abs(rows), std::abs(columns), 25.0});
      for (int point = -1; point <= 1; ++point) {
        const double change = std::log1p(point * bump);
        nodes[asset].states[point + 1] = assets_[asset].spot() * (1 + point * bump);
        nodes[asset].values[point + 1] = shortfall + value_at(change * rows, change * columns);
      }
    }
    return nodes;
  }

 private:
  [[nodiscard]] double beta(std::size_t asset) const { return moves_.factors.betas[asset]; }
  [[nodiscard]] double weighted_spot(std::size_t asset) const {
    return problem_.product.basket->weights[asset] * assets_[asset].spot();
  }
  /// The mean change in a log price from today.
  [[nodiscard]] double log_growth(std::size_t asset, int step) const {
    const double volatility = problem_.dynamics.correlated_assets->volatilities[asset];
    return assets_[asset].carry(0, times_[step]) - 0.5 * volatility * volatility * times_[step];
  }
  /// The mean of the ratio's log, in spacings from the ridge.
  [[nodiscard]] double mean_ratio(int step) const {
    return (std::log(weighted_spot(0) / weighted_spot(1)) + log_growth(0, step) -
            log_growth(1, step)) /
           moves_.column_spacing;
  }
  /// The column of that mean, from −½ to ½.
  [[nodiscard]] double mean_column(int step) const {
    return std::remainder(mean_ratio(step) + offset_, 1.0);
  }

  [[nodiscard]] PerAsset middle_prices(int step) const {
    const double offset = -mean_column(step) * moves_.column_spacing;
    return {weighted_spot(0) * std::exp(log_growth(0, step) + beta(0) * offset),
            weighted_spot(1) * std::exp(log_growth(1, step) + beta(1) * offset)};
  }

  /// The ratio branches about the column nearest its mean, as in Hull and White's (1994) trinomial
  /// tree, so that no probability is negative whatever the drift.
  void step_back(int step) {
    const double change = mean_column(step + 1) - mean_column(step);
    const double drift = std::remainder(change, 1.0);
    const auto shift = static_cast<int>(std::lround(change - drift));
    const double moving = 1.0 / 3 + drift * drift;
    const double discount = assets_[0].discount(times_[step], times_[step + 1]);
    const simd::Pair left = simd::splat(discount * 0.5 * (moving - drift));
    const simd::Pair ahead = simd::splat(discount * (1 - moving));
    const simd::Pair right = simd::splat(discount * 0.5 * (moving + drift));
    const simd::Pair other_row = simd::splat(moves_.row_chance);
    const simd::Pair same_row = simd::splat(1 - 2 * moves_.row_chance);
    const Radius radius = moves_.radius(step);
    const int width = nodes_.width();
    double* const mixed = mixed_.data() + radius.columns + 1;
    const auto continuation = [=](const double* later) {
      for (int column = -radius.columns - 1; column <= radius.columns + 1; column += 2) {
        const double* const at = later + shift + column;
        simd::store(mixed + column, other_row * (simd::load(at - width) + simd::load(at + width)) +
                                        same_row * simd::load(at));
      }
      return [=](int column) {
        const double* const at = mixed + column;
        return left * simd::load(at - 1) + ahead * simd::load(at) + right * simd::load(at + 1);
      };
    };
    const bool exercisable = !exercise_dates_[step].empty();
    nodes_.step_back(radius, exercisable ? std::optional(middle_prices(step)) : std::nullopt,
                     continuation);
  }

  /// At this many rows and columns from today's prices. An American's value has a kink on the
  /// ridge, so only nodes on today's side of it are used, or exactly on it the mean of the two
  /// sides.
  [[nodiscard]] double value_at(double row, double columns) const {
    constexpr double half = 0.5 * (stencil_size - 1);
    const double column = mean_column(0) + columns;
    if (offset_ != 0) return interpolate(row, column, -half);
    const double ridge = std::round(mean_column(0) - mean_ratio(0));
    const auto above = [&] { return interpolate(row, column, std::max(-half, ridge)); };
    const auto below = [&] { return interpolate(row, column, std::min(half, ridge) - 2 * half); };
    if (mean_ratio(0) == 0) return 0.5 * (above() + below());
    return mean_ratio(0) > 0 ? above() : below();
  }

  [[nodiscard]] double interpolate(double row, double column, double first_column) const {
    constexpr std::array<double, stencil_size> places{0, 1, 2, 3, 4};
    constexpr int first_row = -stencil_size / 2;
    std::array<double, stencil_size> along_rows{};
    for (int down = 0; down < stencil_size; ++down) {
      std::array<double, stencil_size> values{};
      for (int across = 0; across < stencil_size; ++across) {
        values[across] = nodes_.value(first_row + down, static_cast<int>(first_column) + across);
      }
      along_rows[down] =
          polynomial_through(places.data(), values.data(), stencil_size, column - first_column)
              .value;
    }
    return polynomial_through(places.data(), along_rows.data(), stencil_size, row - first_row)
        .value;
  }

  const Problem& problem_;
  /// Of the ridge from the nearest column, in spacings.
  double offset_;
  std::array<Underlying, 2> assets_;
  TimeGrid times_;
  std::vector<std::vector<double>> exercise_dates_;
  NineMoves moves_;
  BasketRollback nodes_;
  /// One row's expectations over the common part.
  std::vector<double> mixed_;
};

}  // namespace

bool has_exercise_ridge(const Product& product) {
  if (!product.basket || !product.has_early_exercise()) return false;
  const auto& [kind, weights] = *product.basket;
  return kind == (product.payoff.is_call() ? Combine::min : Combine::max) &&
         weights[0] * weights[1] > 0;
}

TodaysNodes nine_branch_nodes(const Problem& problem, TwoFactorSize size) {
  return NineBranch(problem, size).today();
}

const char* nine_branch_greeks_caveat(const Problem& problem, double price) {
  const RatioFactors factors(*problem.dynamics.correlated_assets);
  if (factors.ratio_volatility < 0.1 * factors.largest_volatility) {
    return "The two prices move almost as one, so the lattice cannot tell their deltas and gammas "
           "apart.";
  }
  const std::vector<double>& weights = problem.product.basket->weights;
  const double first = weights[0] * problem.market.assets[0].spot;
  const double paid = problem.product.payoff(first);
  if (problem.product.is_american() && first == weights[1] * problem.market.assets[1].spot &&
      paid > 0 && price < 1.001 * paid) {
    return "The option is exercised where the two prices are equal, and its value has a kink "
           "there. "
           "Each delta and gamma is the mean of those on the two sides.";
  }
  return nullptr;
}

double nine_branch_work(const Problem& problem, int steps) {
  const Radius middle = NineMoves(problem, steps).radius((steps + 1) / 2);
  return 1.5 * (steps + 100) * (2.0 * middle.rows + 1) * (2 * middle.columns + 20);
}

}  // namespace variate::tree
