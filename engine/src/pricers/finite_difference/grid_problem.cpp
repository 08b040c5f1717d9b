#include "pricers/finite_difference/grid_problem.hpp"

#include <algorithm>

#include "pricers/finite_difference/jumps/small_jumps.hpp"

namespace variate::finite_difference {
namespace {

/// Two prices this close, relatively, are the same price.
constexpr double same_price = 1e-13;

std::optional<JumpMeasure> jumps_of(const Problem& problem, int steps) {
  const std::optional<Jumps>& jumps = problem.dynamics.jumps;
  if (!jumps) return {};
  if (has_small_jumps(*jumps)) return truncated_measure_of(*jumps, problem.maturity(), steps);
  const JumpMeasure measure = jump_measure_of(*jumps);
  return measure.intensity() > 0 ? std::optional(measure) : std::nullopt;
}

TermStructure variance_at_spot(const Dynamics& dynamics, const Underlying& underlying,
                               const std::optional<JumpMeasure>& jumps) {
  if (jumps && !dynamics.volatility)
    return TermStructure::of_variance(std::sqrt(jumps->small_variance));
  if (!dynamics.local_volatility) return dynamics.variance();
  const double state = underlying.initial_state();
  return TermStructure::of_variance(dynamics.local_volatility->diffusion(state) / state);
}

PriceRange range_near_spot(const GridProblem& problem) {
  const Underlying& underlying = problem.underlying;
  const double deviation = problem.deviation(problem.maturity());
  const double carry = std::abs(underlying.carry(0, problem.maturity()));
  double move = deviation * (9 + deviation);
  if (problem.model_jumps) {
    for (const int direction : {-1, 1}) {
      move = std::max(move, std::min(problem.model_jumps->reach(
                                         problem.maturity(), deviation * deviation, 7, direction),
                                     20.0));
    }
  }
  const double reach = std::exp(std::min(1 + carry + move, 300.0));
  const bool can_fall_further = underlying.has_dividends() || problem.local_volatility;
  return {underlying.spot() / reach * (can_fall_further ? 1e-4 : 1), underlying.spot() * reach};
}

/// One search tries a fixed number of prices, so a wide range is taken in pieces.
std::vector<double> breaks_within(const Payoff& payoff, PriceRange range) {
  // No round number, so that no piece ends on a break.
  constexpr double piece = 97.31;
  std::vector<double> breaks;
  for (double low = range.low; low < range.high; low *= piece) {
    const std::vector<double> found = payoff.breaks(low, std::min(low * piece, range.high));
    breaks.insert(breaks.end(), found.begin(), found.end());
  }
  return breaks;
}

bool jumps_at(const Payoff& payoff, double price) {
  if (payoff.is_vanilla()) return false;
  const auto change_across = [&](double share) {
    return std::abs(payoff(price * (1 + share)) - payoff(price * (1 - share)));
  };
  const double size = std::abs(payoff(price));
  return change_across(1e-11) > 0.5 * change_across(1e-7) + 1e-12 * size;
}

/// Nobody exercises at a convex kink, so only the other breaks are corners.
std::vector<Corner> find_corners(const Payoff& payoff, const std::vector<double>& breaks) {
  constexpr double probe = 1e-7;
  std::vector<Corner> corners;
  if (payoff.is_vanilla()) return corners;
  for (const double price : breaks) {
    const double left = payoff(price * (1 - same_price));
    const double right = payoff(price * (1 + same_price));
    const double top = std::max(left, right);
    const double bend = payoff(price * (1 - probe)) + payoff(price * (1 + probe)) - 2 * top;
    if (bend < -1e-11 * std::abs(top)) corners.push_back({price, top});
  }
  return corners;
}

}  // namespace

double work_of_payoff(const Payoff& payoff) {
  return payoff.is_formula() ? 4 + 0.5 * static_cast<double>(payoff.formula_length()) : 0;
}

GridProblem::GridProblem(const Problem& problem, std::optional<PriceRange> range, int steps)
    : underlying(problem.underlying()),
      local_volatility(problem.dynamics.local_volatility),
      model_jumps(jumps_of(problem, steps)),
      variance(variance_at_spot(problem.dynamics, underlying, model_jumps)),
      payoff(problem.product.payoff),
      american(problem.product.is_american() && problem.product.knock == Knock::out),
      bermudan(!problem.product.early_exercise.dates.empty() &&
               problem.product.knock == Knock::out),
      exercise_payoff(problem.product.early_exercise.payoff),
      exercise_work(work_of_payoff(problem.product.exercise_payoff())),
      barriers(problem.product.barriers),
      knock(problem.product.knock),
      observation_count(problem.product.observations.size()),
      first_stage(problem.product.first_stage),
      scale(problem.scale()) {
  if (model_jumps) {
    const double count = jump_intensity() * maturity();
    usual_jump_variance = model_jumps->variance() * std::pow(count / (count + 2), 2);
  }
  const auto succeed_with = [&](const Product& product) {
    successor = std::make_shared<GridProblem>(problem.with(product), range, steps);
  };
  if (knock == Knock::in) succeed_with(without_barriers(problem.product));
  if (first_stage && first_stage->kind == FirstStage::Kind::choice) {
    succeed_with(alternative_second_stage(problem.product));
  }
  const auto add_breaks_of = [&](const Payoff& paid) {
    std::vector<double> found;
    if (!paid.is_constant()) found = {paid.strike()};
    if (paid.is_formula()) {
      const PriceRange near = range_near_spot(*this);
      found = range ? breaks_within(paid, *range) : paid.breaks(near.low, near.high);
    }
    for (const double price : found) {
      breaks.insert(std::upper_bound(breaks.begin(), breaks.end(), price), price);
      if (jumps_at(paid, price)) jumps.push_back(price);
    }
    return found;
  };
  std::vector<double> exercise_breaks = add_breaks_of(payoff);
  if (exercise_payoff) exercise_breaks = add_breaks_of(*exercise_payoff);
  if (american) corners = find_corners(problem.product.exercise_payoff(), exercise_breaks);
}

double GridProblem::relative_variance(double scaled_state) const {
  const double today = underlying.initial_state();
  const double ratio = local_volatility->shape(scaled_state) / scaled_state *
                       (today / local_volatility->shape(today));
  return ratio * ratio;
}

const BarrierLevel* GridProblem::continuous_barrier(Direction direction) const {
  if (!has_continuous_barrier()) return nullptr;
  const BarrierLevel& outermost = direction == Direction::up ? barriers.back() : barriers.front();
  return outermost.direction == direction ? &outermost : nullptr;
}

const BarrierLevel* GridProblem::breached(double price) const {
  for (const BarrierLevel& barrier : barriers) {
    const double nudge = barrier.is_up() ? 1 + same_price : 1 - same_price;
    if (barrier.is_breached(price * nudge)) return &barrier;
  }
  return nullptr;
}

double GridProblem::exercise_value(double price) const {
  if (is_vanilla()) return payoff.sign() * (price - payoff.strike());
  for (const Corner& corner : corners) {
    if (std::abs(price - corner.price) <= same_price * corner.price) return corner.value;
  }
  return (exercise_payoff ? *exercise_payoff : payoff)(price);
}

}  // namespace variate::finite_difference
