#include <array>

#include "pricers/analytic/fourier_value.hpp"
#include "pricers/analytic/rounding.hpp"
#include "pricers/fourier/adaptive/cosine_leg.hpp"
#include "problem/algorithm.hpp"

namespace variate::fourier {
namespace {

struct SignedLeg {
  double sign;
  CosineLeg leg;
};

CosineLeg vanilla_leg(const Problem& problem, std::vector<double> dates) {
  const bool call = problem.product.payoff.is_call();
  const double strike = problem.product.payoff.strike();
  const double spot = problem.market.spot;
  return {call, call ? AffinePayment{spot, -strike} : AffinePayment{strike, -spot},
          std::move(dates)};
}

/// An in's are those that it adds to its vanilla.
std::vector<SignedLeg> barrier_legs(const Problem& problem, const BarrierLevel& barrier) {
  const double spot = problem.market.spot;
  const auto breached = [&](bool in_shares) {
    const double level = std::log(in_shares ? spot / barrier.level : barrier.level / spot);
    return barrier.is_up() != in_shares ? Stretch{level, HUGE_VAL} : Stretch{-HUGE_VAL, level};
  };
  const bool out = problem.product.knock == Knock::out;
  CosineLeg option = vanilla_leg(problem, problem.product.observations);
  option.knocked_out = breached(option.in_shares);
  std::vector<SignedLeg> legs{{out ? 1.0 : -1.0, option}};
  if (barrier.rebate > 0) {
    legs.push_back({1,
                    {.payoff = {out ? 0 : barrier.rebate},
                     .dates = option.dates,
                     .knocked_out = breached(false),
                     .rebate = out ? barrier.rebate : 0}});
  }
  return legs;
}

CosineLeg bermudan_leg(const Problem& problem, std::vector<double> dates) {
  CosineLeg leg = vanilla_leg(problem, std::move(dates));
  leg.dates.push_back(problem.maturity());
  leg.can_exercise = true;
  return leg;
}

std::vector<SignedLeg> legs_of(const Problem& problem) {
  if (const BarrierLevel* barrier = problem.product.barrier())
    return barrier_legs(problem, *barrier);
  return {{1, bermudan_leg(problem, problem.product.early_exercise.dates)}};
}

/// The longest series whose rollback, with all the shorter ones, takes one of so many shares of
/// about two seconds.
int most_terms(const CosineLeg& leg, std::size_t shares) {
  const std::size_t steps = shares * (leg.dates.size() + 4) * (leg.can_exercise ? 3 : 1);
  return static_cast<int>(std::min<std::size_t>(power_of_two_above(12'000'000 / steps), 1 << 18));
}

/// The number of one step's standard deviations in the window.
double least_terms(const Problem& problem, const CosineLeg& leg, Stretch window) {
  const double step = leg.dates.back() / leg.dates.size();
  return (window.to - window.from) / std::sqrt(LogReturn(problem.dynamics, step).cumulants()[1]);
}

bool is_affordable(const Problem& problem, const CosineLeg& leg, std::size_t shares) {
  const Stretch window = CosineRollback(problem).window(leg, 1e-9 * problem.market.spot);
  // The last test keeps e^y within range.
  return 4 * least_terms(problem, leg, window) <= most_terms(leg, shares) &&
         window.to - window.from < 300;
}

Estimate refine(const Problem& problem, const CosineLeg& leg, int most, double tolerance) {
  const CosineRollback rollback(problem);
  const double size = std::max(leg.payoff.constant, leg.rebate);
  if (size == 0) return {};
  const double rounding = rounded(size, leg.dates.size()).error;
  const double leak = std::max(tolerance / 8, rounding);
  const Stretch window = rollback.window(leg, leak);
  int terms = 32;
  while (terms < least_terms(problem, leg, window) / 2 && 8 * terms <= most) terms *= 2;
  Estimate estimate{rollback.value(leg, window, terms), size};
  double last_change = size;
  while (terms < most && estimate.error > std::max(tolerance - leak - rounding, rounding)) {
    terms *= 2;
    const double value = rollback.value(leg, window, terms);
    const double change = std::abs(value - estimate.value);
    // Once a step's transform has died away, convergence is exponential and the last change bounds
    // the error. Until then it is slow and uneven, and one small change could be chance.
    const double unresolved = size * rollback.unresolved_share(leg, window, 3 * terms / 4);
    estimate = {value, change + std::min(unresolved, change + 2 * last_change)};
    last_change = change;
  }
  return estimate + Estimate{0, leak + rounding};
}

// An American is the limit of Bermudans whose dates double.

constexpr int fewest_dates = 4;
/// The bound needs five Bermudans.
constexpr int fewest_final_dates = 16 * fewest_dates;
constexpr int most_final_dates = 512;
/// The last Bermudan's part of the work. It is kept small, since Greeks need eleven prices.
constexpr std::size_t american_shares = 6;

CosineLeg evenly_dated_leg(const Problem& problem, int count) {
  std::vector<double> dates(count - 1);
  for (int date = 1; date < count; ++date) dates[date - 1] = problem.maturity() * date / count;
  return bermudan_leg(problem, std::move(dates));
}

/// A Bermudan falls short by about a constant over its number of dates, which Richardson's limit
/// removes. What is left is uneven near the exercise boundary, so the bound looks back over the
/// limit's last three changes.
Estimate american_value(const Problem& problem, double tolerance) {
  int last = most_final_dates;
  while (last > fewest_final_dates &&
         !is_affordable(problem, evenly_dated_leg(problem, last), american_shares)) {
    last /= 2;
  }
  const int most = most_terms(evenly_dated_leg(problem, last), american_shares);
  const double fastest_rate =
      std::max(std::abs(problem.market.rate.flat), std::abs(problem.market.yield.flat));
  Estimate bermudan;
  Estimate limit;
  Estimate best{0, HUGE_VAL};
  std::array<double, 3> changes{};
  for (int dates = fewest_dates; dates <= last && best.error > tolerance; dates *= 2) {
    const CosineLeg leg = evenly_dated_leg(problem, dates);
    const Estimate finer = refine(problem, leg, most, tolerance / 16);
    const Estimate next = 2 * finer - bermudan;
    changes = {std::abs(next.value - limit.value), changes[0] / 2, changes[1] / 2};
    bermudan = finer;
    limit = next;
    // On a nearly certain path, the best time can lie between the same two dates at every size.
    const double missed = leg.payoff.constant * std::pow(fastest_rate * leg.dates.front(), 2) / 4;
    const double error = limit.error + missed + 4 * std::max({changes[0], changes[1], changes[2]});
    // A series that converges slowly does worse as the dates close up.
    if (dates >= fewest_final_dates && error < best.error) best = {limit.value, error};
  }
  return best;
}

bool suits_cosine_series(const Problem& problem) {
  if (!problem.dynamics.jumps) return false;
  if (problem.product.is_american()) {
    // A curve's corner between the dates would spoil the extrapolation.
    return problem.market.rate.points.empty() && problem.market.yield.points.empty() &&
           is_affordable(problem, evenly_dated_leg(problem, fewest_final_dates), american_shares);
  }
  const std::vector<SignedLeg> legs = legs_of(problem);
  return std::all_of(legs.begin(), legs.end(), [&](const SignedLeg& part) {
    return is_affordable(problem, part.leg, legs.size());
  });
}

Estimate dated_value(const Problem& problem, double tolerance) {
  if (problem.product.is_american()) return american_value(problem, tolerance);
  const std::vector<SignedLeg> legs = legs_of(problem);
  Estimate total;
  if (problem.product.knock == Knock::in) {
    total = fourier_value(problem.with(without_barriers(problem.product)), tolerance / 100);
  }
  for (const SignedLeg& part : legs) {
    const int most = most_terms(part.leg, legs.size());
    total = total + part.sign * refine(problem, part.leg, most, 0.99 * tolerance / legs.size());
  }
  return total;
}

Result price_by_cosine_series(const Problem& problem, const Accuracy& accuracy) {
  return bounded_result(dated_value(problem, accuracy.target()), "Fourier-cosine series",
                        Evidence::refinement);
}

constexpr std::array<Scope, 4> cosine_scopes{{
    {feature::american_exercise, feature::jumps},
    {feature::bermudan_exercise, feature::jumps | feature::rate_curve},
    {feature::knock_out | feature::discrete_monitoring, feature::jumps | feature::rate_curve},
    {feature::knock_in | feature::discrete_monitoring, feature::jumps | feature::rate_curve},
}};

}  // namespace

extern const Algorithm cosine_series{cosine_scopes, suits_cosine_series, price_by_cosine_series};

}  // namespace variate::fourier
