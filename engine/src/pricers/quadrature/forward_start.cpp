#include "pricers/quadrature/forward_start.hpp"

#include <algorithm>

#include "pricers/analytic/black.hpp"
#include "problem/work.hpp"

// A "spot" dividend after the start makes the option depend on its strike and the price apart. So
// its value at the start is tabulated, by one rollback for each node, and that table is rolled
// back.

namespace variate::quadrature {
namespace {

/// How many ordinary panels cost as much as one whose every node takes a step of a rollback.
constexpr double panels_per_step = 100;

std::vector<Step>::const_iterator start_of(const std::vector<Step>& steps) {
  return std::find_if(steps.begin(), steps.end(),
                      [](const Step& step) { return step.kind == Step::Kind::stage_end; });
}

/// The option once it has started at x.
Claim started_claim(Payoff payoff, const std::vector<Step>& steps, double x) {
  const auto start = start_of(steps);
  payoff.set_strike(payoff.strike() * start->price(x));
  Claim claim{std::move(payoff), {start + 1, steps.end()}};
  for (Step& step : claim.steps) {
    step.forward *= start->martingale(x);
    step.variance -= start->variance;
  }
  return claim;
}

}  // namespace

bool is_forward_start_affordable(const std::vector<Step>& steps) {
  constexpr double work_per_step = 1e7;
  const auto later = static_cast<double>(steps.end() - start_of(steps));
  return WorkBudget::for_automatic().affords(work_per_step * later);
}

Valuation value_forward_start(const Payoff& payoff, const std::vector<Step>& steps,
                              double tolerance) {
  const auto start = start_of(steps);
  const Step& last = steps.back();
  // Without later dividends the value is in proportion to the price, and they change it by no more
  // than they are worth.
  Table table{.linear = black(payoff.sign(), last.asset_value(),
                              last.discount * payoff.strike() * start->map.scale * start->forward,
                              std::sqrt(last.variance - start->variance))};
  double falls = 0;
  for (auto step = start + 1; step != steps.end(); ++step) {
    if (step->fall == 0) continue;
    falls += step->fall / step->forward;
    if (!table.kinks.empty()) continue;
    table.kinks = {
        {std::log(falls) + 0.5 * step->variance, std::sqrt(step->variance - start->variance)}};
  }
  Claim claim{Payoff::constant(falls * last.asset_value() / start->discount),
              {steps.begin(), start + 1}};

  // A started option's error counts in proportion to the larger of 1 and the martingale, whose
  // expectation is under 2.
  double started_error = 0;
  const auto remainder = [&](double x) {
    if (falls == 0) return 0.0;
    const double weight = std::max(start->martingale(x), 1.0);
    const Estimate value =
        roll_back(started_claim(payoff, steps, x), 0.1 * tolerance * weight).estimate;
    started_error = std::max(started_error, value.error / weight);
    return value.value - table.linear * start->martingale(x);
  };
  const double outer_tolerance = 0.5 * tolerance;
  const StateRange range =
      state_ranges(claim.steps, truncation_of(claim, outer_tolerance).cutoff, 0).back();
  const double cost = panels_per_step * static_cast<double>(steps.end() - start);
  Fitter fitter(0.25 * tolerance * cost, static_cast<std::size_t>(cost));
  fitter.append(table.remainder, remainder, range.low, range.high, range, table.kinks);
  claim.table = std::move(table);

  Valuation valuation = roll_back(claim, outer_tolerance);
  valuation.estimate.error += fitter.error() + 2 * started_error;
  return valuation;
}

}  // namespace variate::quadrature
