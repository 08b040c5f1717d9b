#include "pricers/tree/six_branch.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "math/simd.hpp"
#include "pricers/tree/mesh.hpp"

namespace variate::tree {
namespace {

/// The variance is followed to this many deviations, and held at the edge beyond.
constexpr double variance_deviations = 5.5;

/// The lattice's extent. Its prices follow the forward, so that no probability can be negative.
struct Extent {
  Extent(const Problem& problem, int steps) {
    const auto& model = *problem.dynamics.lognormal_variance;
    const double maturity = problem.maturity();
    const double deviation = std::sqrt(model.v0 * maturity);
    const double variance_deviation = model.xi * std::sqrt(maturity);
    // The tails fatten with the variance's own deviation. A price reaches e^±25 times the forward,
    // and returns, with a chance under 1e-10 in any model.
    const double fatness = std::exp(0.75 * std::min(variance_deviation, 3.0));
    const double half_width = std::min(deviation * (6 * fatness + 0.5 * deviation), 25.0);
    spacing = std::clamp(deviation * std::sqrt(2.0 / steps), 1e-7, 10.0);
    columns = static_cast<int>(half_width / spacing) + 2;
    level_deviations = variance_deviation < 1e-8 ? 0 : 0.5 * variance_deviations;
  }

  [[nodiscard]] int most_levels(int steps) const {
    return static_cast<int>(2 * level_deviations * std::sqrt(steps)) + 5;
  }

  /// In the logarithm of the price.
  double spacing;
  /// On each side of the forward.
  int columns;
  /// The variance levels on each side of their mean, over the square root of the step.
  double level_deviations;
};

class SixBranch {
 public:
  SixBranch(const Problem& problem, TwoFactorSize size)
      : model_(*problem.dynamics.lognormal_variance),
        underlying_(problem.market, problem.maturity()),
        payoff_(problem.product.payoff),
        times_(equal_times(underlying_.maturity(), size.steps)),
        exercise_dates_(exercise_dates_by_step(problem, times_)),
        extent_(problem, size.steps),
        width_(2 * extent_.columns + 2),
        ring_(extent_.most_levels(size.steps)),
        level_jump_(matching_jump(0, model_.xi * model_.xi * times_[1], 1)),
        rise_chance_(1 / (1 + std::exp(level_jump_))),
        ratios_(2 * width_),
        exercise_value_(ratios_.size()),
        outside_(ratios_.size()),
        rows_(static_cast<std::size_t>(ring_) * width_) {
    for (int index = 0; index < 2 * width_; ++index) {
      ratios_[index] = std::exp((index - padding() - extent_.columns) * extent_.spacing);
    }
    start(size);
    for (int step = size.steps - 1; step >= 0; --step) step_back(step);
  }

  [[nodiscard]] TodaysNodes today() {
    ThreeNodes nodes;
    for (int index = 0; index < 3; ++index) {
      const int column = extent_.columns + index - 1;
      nodes.states[index] = underlying_.initial_state() * ratios_[padding() + column];
      nodes.values[index] = row(0)[column];
    }
    return {nodes};
  }

 private:
  /// The columns on each side of a row that its longest jump can reach.
  [[nodiscard]] int padding() const { return width_ / 2; }
  double* row(int level) { return rows_.data() + static_cast<std::size_t>(level % ring_) * width_; }

  /// A level counts the variance's rises.
  [[nodiscard]] Nodes levels(int step) const {
    if (extent_.level_deviations == 0) return {0, 0};
    const double level_reach = extent_.level_deviations * std::sqrt(step) + 1;
    return {std::max(static_cast<int>(step * rise_chance_ - level_reach + 1), 0),
            std::min(static_cast<int>(step * rise_chance_ + level_reach), step)};
  }

  [[nodiscard]] PriceMap column_prices(int step, double date, Side side) const {
    PriceMap prices = underlying_.price_map(date, side);
    prices.scale *= underlying_.initial_state() * std::exp(underlying_.carry(0, times_[step]));
    return prices;
  }

  void set_exercise_values(int step) {
    std::fill(exercise_value_.begin(), exercise_value_.end(),
              -std::numeric_limits<double>::infinity());
    for (const double date : exercise_dates_[step]) {
      const PriceMap prices = column_prices(step, date, Side::before);
      for (std::size_t index = 0; index < ratios_.size(); ++index) {
        exercise_value_[index] =
            std::max(exercise_value_[index], payoff_(prices.price(ratios_[index])));
      }
    }
  }

  void start(TwoFactorSize size) {
    const PriceMap prices = column_prices(size.steps, times_.back(), Side::after);
    const PriceMap before = column_prices(size.steps, times_.back(), Side::before);
    const bool american = exercise_dates_[0].size() == 1;
    // Sample points are spread evenly about each node's price, so that they keep its mean.
    const int samples = size.averaged ? 64 : 1;
    const double cell = 2 * std::tanh(0.5 * extent_.spacing);
    for (std::size_t index = 0; index < ratios_.size(); ++index) {
      for (int sample = 0; sample < samples; ++sample) {
        const double state = ratios_[index] * (1 + cell * ((sample + 0.5) / samples - 0.5));
        double paid = payoff_(prices.price(state));
        if (american) paid = std::max(paid, payoff_(before.price(state)));
        outside_[index] += paid / samples;
      }
    }
    set_exercise_values(size.steps);
    for (std::size_t index = 0; index < ratios_.size(); ++index) {
      outside_[index] = std::max(outside_[index], exercise_value_[index]);
    }
    for (int level = 0; level < ring_; ++level) {
      std::copy_n(outside_.begin() + padding(), width_, row(level));
    }
  }

  void step_back(int step) {
    const double discount = underlying_.discount(times_[step], times_[step + 1]);
    const Nodes children = levels(step + 1);
    const Nodes parents = levels(step);
    set_exercise_values(step);
    mixed_ = outside_;
    for (int level = parents.first; level <= parents.last; ++level) {
      mix(row(children.nearest(level)), row(children.nearest(level + 1)));
      const double log_growth =
          extent_.level_deviations == 0 ? 0 : (2 * level - step) * level_jump_;
      move_price(model_.v0 * std::exp(log_growth) * times_[1], discount, row(level));
    }
    for (std::size_t index = 0; index < outside_.size(); ++index) {
      outside_[index] = std::max(discount * outside_[index], exercise_value_[index]);
    }
  }

  /// The expectation over the variance's two branches.
  void mix(const double* fallen, const double* risen) {
    const simd::Pair rise = simd::splat(rise_chance_);
    const simd::Pair fall = simd::splat(1 - rise_chance_);
    double* const mixed = mixed_.data() + padding();
    const int width = width_;
    for (int column = 0; column < width; column += 2) {
      simd::store(mixed + column,
                  fall * simd::load(fallen + column) + rise * simd::load(risen + column));
    }
  }

  /// The expectation over the price's three branches, by the shortest jump that is taken with a
  /// chance of at most 2/3.
  void move_price(double variance, double discount, double* values) const {
    const double needed = std::ceil(matching_jump(0, variance, 2.0 / 3) / extent_.spacing);
    const int jump = needed < padding() ? std::max(static_cast<int>(needed), 1) : padding();
    const double half = std::sinh(0.5 * jump * extent_.spacing);
    const double chance = std::min(std::expm1(variance) / (4 * half * half), 1.0);
    const double up_chance = chance / (1 + std::exp(jump * extent_.spacing));
    const simd::Pair up = simd::splat(discount * up_chance);
    const simd::Pair down = simd::splat(discount * (chance - up_chance));
    const simd::Pair stay = simd::splat(discount * (1 - chance));
    const double* const mixed = mixed_.data() + padding();
    const double* const exercise_value = exercise_value_.data() + padding();
    const int width = width_;
    for (int column = 0; column < width; column += 2) {
      const double* const at = mixed + column;
      const simd::Pair held =
          down * simd::load(at - jump) + stay * simd::load(at) + up * simd::load(at + jump);
      simd::store(values + column, simd::max(held, simd::load(exercise_value + column)));
    }
  }

  const LognormalVariance& model_;
  Underlying underlying_;
  const Payoff& payoff_;
  TimeGrid times_;
  std::vector<std::vector<double>> exercise_dates_;
  Extent extent_;
  /// The columns in a row: an even number.
  int width_;
  /// The rows that are kept. Levels take turns in them.
  int ring_;
  double level_jump_;
  double rise_chance_;
  // These four are a row with its padding.
  std::vector<double> ratios_;
  std::vector<double> exercise_value_;
  /// The values if there were no variance, which serve beyond the ends of the rows.
  std::vector<double> outside_;
  std::vector<double> mixed_;
  std::vector<double> rows_;
};

}  // namespace

TodaysNodes six_branch_nodes(const Problem& problem, TwoFactorSize size) {
  return SixBranch(problem, size).today();
}

double six_branch_work(const Problem& problem, int steps) {
  const Extent extent(problem, steps);
  return steps * (0.7 * extent.most_levels(steps) + 8) * (2.0 * extent.columns + 100);
}

}  // namespace variate::tree
