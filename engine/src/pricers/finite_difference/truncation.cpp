// A grid's straight edge is wrong only for a path that reaches it and comes back to a bend.

#include "pricers/finite_difference/truncation.hpp"

#include <algorithm>

#include "request/text.hpp"

namespace variate::finite_difference {
namespace {

/// The factor by which few paths move, out and back in all.
double round_trip(const GridProblem& problem) {
  constexpr double deviations = 3.3;
  const double maturity = problem.maturity();
  double move = deviations * problem.deviation(maturity);
  if (problem.model_jumps) {
    const double diffused = problem.variance.total(maturity);
    for (const int direction : {-1, 1}) {
      move = std::max(move, problem.model_jumps->reach(maturity, diffused, deviations, direction));
    }
  }
  return std::exp(move + std::abs(problem.underlying.carry(0, maturity)));
}

/// The price above which the payoff is a straight line, or `top` if it still curves there.
double highest_bend(const GridProblem& problem, double top) {
  const Payoff& payoff = problem.payoff;
  double level = problem.breaks.empty() ? 0 : problem.breaks.back();
  if (!problem.barriers.empty()) level = std::max(level, problem.barriers.back().level);
  const double bend = payoff(top) - 2 * payoff(1.1 * top) + payoff(1.2 * top);
  return std::abs(bend) > 1e-9 * std::abs(payoff(top)) ? std::max(level, top) : level;
}

double top_needed(const GridProblem& problem, double top) {
  if (problem.has_continuous_up_and_out() && problem.barriers.back().level <= top) return top;
  const double state = problem.underlying.initial_state();
  const double level = highest_bend(problem, top) + problem.underlying.cash_value();
  return level >= top ? state * round_trip(problem)
                      : std::sqrt(state * level * round_trip(problem));
}

double bottom_needed(const GridProblem& problem, double bottom) {
  const double cash = problem.underlying.cash_value();
  const BarrierLevel* lower = problem.continuous_barrier(Direction::down);
  if (lower != nullptr && problem.knock == Knock::out && lower->level - cash >= bottom)
    return bottom;
  const double state = std::max(problem.underlying.spot() - cash, 0.0);
  double level = problem.breaks.empty() ? state : problem.breaks.front() - cash;
  if (!problem.barriers.empty()) level = std::min(level, problem.barriers.front().level - cash);
  // An American bends at its exercise boundary too, wherever that is.
  const bool bends_below =
      level <= bottom || problem.has_formula() || (problem.american && !problem.payoff.is_call());
  return bends_below ? state / round_trip(problem) : std::sqrt(state * level / round_trip(problem));
}

}  // namespace

void warn_of_truncation(const GridProblem& problem, PriceRange grid,
                        std::vector<Warning>& warnings) {
  if (const double needed = top_needed(problem, grid.high); grid.high < needed) {
    warnings.push_back({"truncated", "method.maxSpot",
                        "The price may well pass the top of the grid. Raise method.maxSpot to " +
                            to_text(1.01 * needed, 3) + " or more, or use the log grid."});
  }
  if (const double needed = bottom_needed(problem, grid.low); grid.low > needed) {
    warnings.push_back({"truncated", "method.minSpot",
                        "The price may well pass the bottom of the grid. Lower method.minSpot to " +
                            to_text(0.99 * needed, 3) + " or less, or use the log grid."});
  }
}

}  // namespace variate::finite_difference
