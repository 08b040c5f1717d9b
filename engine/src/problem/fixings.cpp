#include "problem/fixings.hpp"

#include <utility>

#include "math/richardson.hpp"
#include "models/log_return.hpp"
#include "problem/schedule.hpp"

namespace variate {
namespace {

/// The series in the step holds once a step's variance and growth are small.
double coarsest_step(const Problem& problem, const Underlying& underlying) {
  const double maturity = problem.maturity();
  const double spread = LogReturn(problem.dynamics, maturity).cumulants()[1] +
                        std::abs(underlying.carry(0, maturity));
  // The odd constants keep a bumped input from tipping a round one into another count.
  return maturity / std::ceil(std::min(2.63 + spread, 64.0)) * 1.037;
}

WeightedFixings trapezoid_fixings(const Problem& problem, int level) {
  const RunningAverage& average = *problem.product.average;
  const auto term = [&](double price) { return average.geometric ? std::log(price) : price; };
  WeightedFixings fixings{.known = 0, .total = average.past_time + problem.maturity()};
  if (average.past_time != 0) fixings.known = average.past_time * term(average.past_average);
  const double longest = coarsest_step(problem, problem.underlying());
  double start = 0;
  for (const Event& event : schedule_of(problem)) {
    const int steps = static_cast<int>(std::ceil((event.time - start) / longest)) << level;
    const double step = (event.time - start) / steps;
    if (fixings.dates.empty()) {
      fixings.known += 0.5 * step * term(problem.market.spot);
    } else if (fixings.dates.back().side == Side::after) {
      fixings.dates.back().weight += 0.5 * step;
    } else {
      fixings.dates.push_back({start, Side::after, 0.5 * step});
    }
    for (int index = 1; index < steps; ++index) {
      fixings.dates.push_back({start + index * step, Side::after, step});
    }
    fixings.dates.push_back({event.time, event.dividend ? Side::before : Side::after, 0.5 * step});
    start = event.time;
  }
  return fixings;
}

/// The corner of Romberg's table, from values whose steps halve.
double romberg_limit(std::vector<double> values) {
  for (double ratio = 4; values.size() > 1; ratio *= 4) {
    for (std::size_t index = 0; index + 1 < values.size(); ++index) {
      values[index] = richardson_limit(values[index + 1], values[index], ratio);
    }
    values.pop_back();
  }
  return values.front();
}

}  // namespace

WeightedFixings fixings_of(const Problem& problem, int level) {
  if (problem.product.observations.empty()) return trapezoid_fixings(problem, level);
  const KnownFixings known = known_fixings(problem.product, problem.market.spot);
  WeightedFixings fixings{.known = known.sum, .total = static_cast<double>(known.terms)};
  fixings.dates.reserve(problem.product.observations.size());
  for (const double date : problem.product.observations) {
    fixings.dates.push_back({date, Side::after, 1});
  }
  return fixings;
}

Solution solve_average(const Problem& problem, double tolerance, int most_fixings,
                       const std::function<Solution(int, double)>& solve) {
  if (!problem.product.observations.empty()) return solve(0, tolerance);
  const auto coarsest = std::ssize(fixings_of(problem).dates);
  std::vector<Solution> levels;
  std::vector<double> values;
  Estimate limit;
  double change = 0;
  double inherited = 0;
  for (int level = 0; level < 3 || coarsest << level <= most_fixings; ++level) {
    const Estimate latest = levels.emplace_back(solve(level, 0.25 * tolerance)).estimate;
    values.push_back(latest.value);
    // The table weighs the finest value by under 1.5, and each earlier one by under half the next.
    inherited = 1.5 * latest.error + 0.4 * inherited;
    const double value = romberg_limit(values);
    const double earlier_change = std::exchange(change, std::abs(value - limit.value));
    // One change may be small by chance, so the one before it counts too.
    const double truncation = std::max(change, earlier_change / 64);
    limit = {value, inherited + truncation};
    if (level >= 2 && (limit.error <= tolerance || truncation <= 0.25 * inherited)) break;
  }
  return {limit, [levels](const Problem& moved) {
            std::vector<double> prices;
            prices.reserve(levels.size());
            for (const Solution& level : levels) prices.push_back(level.reprice(moved));
            return romberg_limit(prices);
          }};
}

}  // namespace variate
