#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "market/underlying.hpp"
#include "pricers/finite_difference/jumps/jump_measure.hpp"
#include "problem/problem.hpp"
#include "products/payoff.hpp"

namespace variate::finite_difference {

/// A grid counts its work in steps of one node of a European. Each costs this many of WorkBudget's
/// units.
inline constexpr double node_step_cost = 2.5;

/// The cost of finding the payoff at one price, in node steps.
double work_of_payoff(const Payoff& payoff);
/// The same for a local volatility.
inline constexpr double local_volatility_work = 25;

struct PriceRange {
  double low;
  double high;
};

/// A concave kink or a jump of an American's exercise value. The holder may exercise on touching
/// it, so the value has a kink there too, and needs a node.
struct Corner {
  double price;
  /// The larger of the exercise values on its two sides.
  double value;
};

/// A problem in one price, with what a grid needs to know of it worked out once.
struct GridProblem {
  /// A formula's breaks are sought within `range`, or else within reach of the spot. Of
  /// infinitely many jumps, those too frequent for so many `steps` count as diffusion.
  explicit GridProblem(const Problem& problem, std::optional<PriceRange> range = {},
                       int steps = 64);

  [[nodiscard]] double maturity() const { return underlying.maturity(); }
  /// The standard deviation of the log state at a time, leaving out jumps that are rare.
  [[nodiscard]] double deviation(double time) const {
    return std::sqrt(variance.total(time) + usual_jump_variance * time);
  }
  [[nodiscard]] double jump_intensity() const { return model_jumps ? model_jumps->intensity() : 0; }
  /// The local variance of the log state over `variance`, given scale·state. There must be a local
  /// volatility.
  [[nodiscard]] double relative_variance(double scaled_state) const;

  /// Whether it pays a call's or a put's payoff, at maturity and on exercise alike.
  [[nodiscard]] bool is_vanilla() const { return payoff.is_vanilla() && !exercise_payoff; }
  [[nodiscard]] bool has_formula() const {
    return payoff.is_formula() || (exercise_payoff && exercise_payoff->is_formula());
  }
  /// A vanilla's is not floored at 0, so that an unstable grid keeps its negative values.
  [[nodiscard]] double exercise_value(double price) const;

  /// Where the right to exercise early lies: in this problem, or a knock-in's successor.
  [[nodiscard]] const GridProblem& exercisable() const {
    return knock == Knock::in ? *successor : *this;
  }

  [[nodiscard]] bool has_continuous_barrier() const {
    return !barriers.empty() && observation_count == 0;
  }
  /// Null if there is none on that side.
  [[nodiscard]] const BarrierLevel* continuous_barrier(Direction direction) const;
  [[nodiscard]] bool has_continuous_up_and_out() const {
    return continuous_barrier(Direction::up) != nullptr && knock == Knock::out;
  }
  /// The barrier that the price is on or past, if any, counting a miss that is only by rounding.
  [[nodiscard]] const BarrierLevel* breached(double price) const;

  Underlying underlying;
  std::optional<LocalVolatility> local_volatility;
  std::optional<JumpMeasure> model_jumps;
  /// The log state's forward variance, jumps aside. Under a local volatility it is that at today's
  /// spot.
  TermStructure variance;
  /// The part of the jumps' variance a year that most paths meet.
  double usual_jump_variance = 0;
  Payoff payoff;
  /// A knock-in is neither of these: its successor is.
  bool american;
  bool bermudan;
  /// What exercise pays, where that is not the payoff.
  std::optional<Payoff> exercise_payoff;
  /// The cost of one exercise value, in node steps.
  double exercise_work;
  /// None, one, or a lower and then an upper.
  std::vector<BarrierLevel> barriers;
  Knock knock;
  /// 0 if there is no barrier, or it is monitored continuously.
  std::size_t observation_count;
  /// The prices at which the payoff or the exercise value has a kink or a jump, in order.
  std::vector<double> breaks;
  /// Those of them at which one jumps.
  std::vector<double> jumps;
  std::vector<Corner> corners;
  std::optional<FirstStage> first_stage;
  /// What a knock-in becomes, or what a chooser may take instead. It is rolled back alongside.
  std::shared_ptr<const GridProblem> successor;
  /// The size of the contract's money.
  double scale;
};

}  // namespace variate::finite_difference
