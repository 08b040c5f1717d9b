#include <array>
#include <numbers>
#include <utility>

#include "pricers/analytic/floored_forward.hpp"
#include "pricers/extremes/touch_chance.hpp"
#include "problem/extreme.hpp"
#include "problem/solution.hpp"
#include "problem/work.hpp"

// `auto`'s value of any lookback under Black-Scholes. Cash dividends make the price and its extreme
// matter apart, but the mean distance by which the extreme passes a level is still the integral,
// over the levels beyond, of the chance of touching each.

namespace variate::extremes {
namespace {

/// The integrand, on Fejér's nodes. They crowd toward the claim's level, where the first step
/// matters, and each doubling keeps the old ones.
class LevelIntegral {
 public:
  LevelIntegral(const Problem& problem, double accuracy, int refinement)
      : chance_(problem, accuracy, refinement),
        claim_(extreme_claim_of(problem, problem.underlying())) {
    // Every refinement has the same nodes, so that they differ only by the chances' errors.
    const TouchChance coarsest(problem, accuracy, 0);
    floor_ = coarsest.lowest_price();
    room_ = claim_.level - floor_;
    const double furthest = coarsest.furthest_level();
    if (claim_.side * (furthest - claim_.level) <= 0) return;
    const double span = std::abs(std::log((furthest - floor_) / room_));
    unit_ = std::clamp(4 * coarsest.first_deviation(), 0.05 * span, span);
    length_ = std::asinh(span / unit_);
  }

  [[nodiscard]] double work() const { return chance_.work(); }

  /// By the second of Fejér's rules. `intervals` is a power of two, and no fewer than last time.
  double value(int intervals) {
    if (length_ == 0) return 0;
    const std::vector<double> known = std::exchange(values_, std::vector<double>(intervals));
    const int stride = known.empty() ? intervals : intervals / static_cast<int>(known.size());
    double total = 0;
    for (int node = 1; node < intervals; ++node) {
      const double angle = std::numbers::pi * node / intervals;
      values_[node] =
          node % stride == 0 ? known[node / stride] : integrand(0.5 * (1 - std::cos(angle)));
      double series = 0;
      for (int odd = 1; odd < intervals; odd += 2) series += std::sin(odd * angle) / odd;
      total += values_[node] * 2 * std::sin(angle) * series / intervals;
    }
    return total;
  }

 private:
  [[nodiscard]] double integrand(double place) const {
    const double height = room_ * std::exp(claim_.side * unit_ * std::sinh(place * length_));
    return chance_(floor_ + height) * height * unit_ * length_ * std::cosh(place * length_);
  }

  TouchChance chance_;
  ExtremeClaim claim_;
  double floor_ = 0;
  double room_ = 0;
  double unit_ = 0;
  double length_ = 0;
  std::vector<double> values_;
};

Estimate value_with_excess(const Problem& problem, Estimate excess) {
  ExtremeClaim claim = extreme_claim_of(problem, problem.underlying());
  if (problem.product.floating_strike) {
    const double lift = FlooredForward(problem).lift(problem.maturity(), Side::after);
    claim.reference += lift;
    if (lift > 0) excess.error += FlooredForward::accuracy * claim.level;
  }
  return claim.value(excess);
}

constexpr int first_intervals = 16;

bool is_integral_affordable(const Problem& problem) {
  const TouchChance chance(with_final_price_observed(problem), 1e-7, 0);
  return WorkBudget::for_automatic().affords(4 * first_intervals * chance.work()) &&
         problem.dynamics.variance().total(problem.maturity()) < 100 &&
         (!problem.product.floating_strike || FlooredForward::is_affordable(problem));
}

Result price_by_levels(const Problem& stated, const Accuracy& accuracy) {
  const Problem problem = with_final_price_observed(stated);
  const double discount = problem.underlying().discount(0, problem.maturity());
  const double tolerance = accuracy.target() / discount;
  const double share = std::clamp(tolerance / accuracy.scale, 1e-13, 1e-6);
  WorkBudget budget = WorkBudget::for_automatic();

  // The chances' own error shows on a few levels, and then only the integral is refined.
  int refinement = 0;
  LevelIntegral integral(problem, share, refinement);
  double inner_error = 0;
  for (constexpr int most_refinement = 6;; ++refinement) {
    LevelIntegral finer(problem, share, refinement + 1);
    const double cut_off = 0.05 * share * accuracy.scale;
    inner_error =
        2 * std::abs(finer.value(first_intervals / 2) - integral.value(first_intervals / 2)) +
        cut_off;
    budget.spend(first_intervals * finer.work());
    if (inner_error <= 0.5 * std::max(tolerance, share * accuracy.scale) ||
        refinement == most_refinement || !budget.affords(8 * first_intervals * finer.work())) {
      break;
    }
    integral = std::move(finer);
  }

  constexpr int most_intervals = 1024;
  int intervals = first_intervals / 2;
  Estimate excess{integral.value(intervals), HUGE_VAL};
  double change = HUGE_VAL;
  do {
    budget.spend(intervals * integral.work());
    intervals *= 2;
    const double value = integral.value(intervals);
    const double earlier_change = std::exchange(change, std::abs(value - excess.value));
    // Each doubling about squares a resolved integral's relative error.
    const double expected = earlier_change * std::min(10 * earlier_change / accuracy.scale, 1.0);
    excess = {value, inner_error + std::max(change, expected)};
  } while (intervals == first_intervals ||
           (excess.error > std::max(tolerance, 2 * inner_error) && intervals < most_intervals &&
            budget.affords(intervals * integral.work())));

  const auto reprice = [=](const Problem& moved) {
    const double value = LevelIntegral(moved, share, refinement).value(intervals / 2);
    return value_with_excess(moved, {value}).value;
  };
  return result_of(problem, {value_with_excess(problem, excess), reprice}, "touch integral");
}

constexpr std::array<Scope, 1> level_scopes{{
    {feature::running_extreme, feature::monitoring | feature::floating_strike |
                                   feature::past_extreme | feature::uneven_observations |
                                   feature::curves | feature::dividends},
}};

}  // namespace

extern const Algorithm touch_integral{level_scopes, is_integral_affordable, price_by_levels};

}  // namespace variate::extremes
