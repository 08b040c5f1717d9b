#include "pricers/quadrature/steps.hpp"

#include <algorithm>

#include "problem/schedule.hpp"

namespace variate::quadrature {
namespace {

/// Each date of the schedule becomes one step for each thing that happens on it.
std::vector<Step> list_steps(const Problem& problem) {
  using Dividends = ScheduleOptions::Dividends;
  using Kind = Step::Kind;
  const bool is_american_call = problem.product.is_american() && problem.product.payoff.is_call();
  const EventSchedule schedule =
      schedule_of(problem, {.dividends = is_american_call ? Dividends::all : Dividends::falls_only,
                            .curve_points = false});
  std::vector<Step> steps;
  for (const Event& event : schedule) {
    if (event.exercise || (is_american_call && event.dividend))
      steps.push_back({Kind::exercise, event.time});
    if (event.fall > 0) steps.push_back({Kind::dividend, event.time, event.fall});
    if (event.observation) steps.push_back({Kind::observation, event.time});
  }
  if (!schedule.back().observation) steps.push_back({Kind::maturity, problem.maturity()});
  return steps;
}

}  // namespace

std::vector<Step> steps_of(const Problem& problem, const Underlying& underlying) {
  const auto variance = problem.dynamics.variance();
  std::vector<Step> steps = list_steps(problem);
  double total_variance = 0;
  for (Step& step : steps) {
    const Side side = step.kind == Step::Kind::exercise ? Side::before : Side::after;
    step.map = underlying.price_map(step.time, side);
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
