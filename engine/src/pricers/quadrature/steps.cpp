#include "pricers/quadrature/steps.hpp"

#include <algorithm>

#include "problem/schedule.hpp"

namespace variate::quadrature {
namespace {

/// Each date of the schedule becomes one step for each thing that happens on it.
std::vector<Step> list_steps(const Problem& problem, const Underlying& underlying) {
  using Kind = Step::Kind;
  const Product& product = problem.product;
  const bool is_american_call = product.is_american() && product.payoff.is_call();
  const bool is_american_out = product.is_american() && product.knock == Knock::out;
  const EventSchedule schedule = schedule_of(problem, {.curve_points = false});
  std::vector<Step> steps;
  for (const Event& event : schedule) {
    const auto add = [&](Kind kind, Side side = Side::after, double fall = 0) {
      steps.push_back({kind, event.time, fall, underlying.price_map(event.time, side)});
    };
    if (event.dividend && (event.exercise || is_american_call)) add(Kind::exercise, Side::before);
    if (event.fall > 0) add(Kind::dividend, Side::after, event.fall);
    if (event.observation && is_american_out) add(Kind::exercise);
    if (event.observation) add(Kind::observation);
    if (event.exercise && !event.dividend) add(Kind::exercise);
    if (event.stage_end) add(Kind::stage_end);
  }
  if (!schedule.back().observation) {
    steps.push_back({Kind::maturity, problem.maturity(), 0,
                     underlying.price_map(problem.maturity(), Side::after)});
  }
  return steps;
}

}  // namespace

std::vector<Step> steps_of(const Problem& problem, const Underlying& underlying) {
  const auto variance = problem.dynamics.variance();
  std::vector<Step> steps = list_steps(problem, underlying);
  double total_variance = 0;
  for (Step& step : steps) {
    step.variance = total_variance = std::max(total_variance, variance.total(step.time));
    step.forward = underlying.initial_state() * std::exp(underlying.carry(0, step.time));
    step.discount = underlying.discount(0, step.time);
  }
  return steps;
}

std::vector<StateRange> state_ranges(const std::vector<Step>& steps, double cutoff, double tilt) {
  // A state this far down, in logarithms, stands for one that a dividend has wiped out.
  constexpr double ruin = -60;
  // It gives a range to dates that no variance comes before.
  constexpr double least_deviation = 1e-12;
  std::vector<StateRange> ranges;
  // The share of the state that dividends leave, along the lowest path and along the highest.
  double least_left = 1;
  double most_left = 1;
  for (const Step& step : steps) {
    const double deviation = std::max(std::sqrt(step.variance), least_deviation);
    const double extent = cutoff * deviation + tilt * step.variance;
    const double lowest = std::log(std::max(least_left, std::exp(ruin)));
    const double highest = std::log(std::max(most_left, std::exp(ruin + 1)));
    const bool can_be_ruined = least_left <= std::exp(ruin);
    ranges.push_back({.low = lowest - extent,
                      .high = highest + extent,
                      .lowest_mean = can_be_ruined ? lowest - extent : lowest,
                      .highest_mean = highest,
                      .deviation = deviation,
                      .smoothness = deviation});
    if (step.kind != Step::Kind::dividend) continue;
    least_left -= step.fall / step.state(-extent);
    most_left -= step.fall / step.state(extent);
  }
  return ranges;
}

}  // namespace variate::quadrature
