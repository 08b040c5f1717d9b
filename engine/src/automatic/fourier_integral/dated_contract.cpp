#include "automatic/fourier_integral/dated_contract.hpp"

#include "analytic/fourier_value.hpp"
#include "analytic/rounding.hpp"
#include "automatic/fourier_integral/cosine_leg.hpp"
#include "contracts/terms.hpp"

namespace variate::automatic {
namespace {

struct SignedLeg {
  double sign;
  CosineLeg leg;
};

CosineLeg vanilla_leg(Right right, double strike, double spot, std::vector<double> dates) {
  const bool call = right == Right::call;
  return {call, call ? AffinePayment{spot, -strike} : AffinePayment{strike, -spot},
          std::move(dates)};
}

/// An in's are those that it adds to its vanilla.
std::vector<SignedLeg> barrier_legs(const Problem& problem, const Barrier& barrier) {
  const double spot = problem.market.spot;
  const auto breached = [&](bool in_shares) {
    const double level = std::log(in_shares ? spot / barrier.level : barrier.level / spot);
    return is_up(barrier.barrier) != in_shares ? Stretch{level, HUGE_VAL}
                                               : Stretch{-HUGE_VAL, level};
  };
  const bool out = is_out(barrier.barrier);
  CosineLeg option = vanilla_leg(barrier.right, barrier.strike, spot, schedule(problem));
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

std::vector<SignedLeg> legs_of(const Problem& problem) {
  if (const auto* barrier = std::get_if<Barrier>(&problem.contract)) {
    return barrier->observations ? barrier_legs(problem, *barrier) : std::vector<SignedLeg>{};
  }
  const auto* vanilla = std::get_if<Vanilla>(&problem.contract);
  if (vanilla == nullptr || vanilla->exercise.style != ExerciseStyle::bermudan) return {};
  CosineLeg leg = vanilla_leg(vanilla->right, vanilla->strike, problem.market.spot,
                              early_exercise_dates(problem.contract));
  leg.dates.push_back(vanilla->maturity);
  leg.can_exercise = true;
  return {{1, leg}};
}

/// The longest series whose rollback, with all the shorter ones, takes about two seconds.
int most_terms(const CosineLeg& leg, std::size_t legs) {
  const std::size_t steps = legs * (leg.dates.size() + 4) * (leg.can_exercise ? 3 : 1);
  return static_cast<int>(std::min<std::size_t>(power_of_two_above(12'000'000 / steps), 1 << 18));
}

/// The number of one step's standard deviations in the window.
double least_terms(const Problem& problem, const CosineLeg& leg, Stretch window) {
  const double step = leg.dates.back() / leg.dates.size();
  return (window.to - window.from) / std::sqrt(LogReturn(problem.model, step).cumulants()[1]);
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

}  // namespace

bool is_dated_under_jumps(const Problem& problem) {
  if (std::holds_alternative<BlackScholes>(problem.model) ||
      !has_independent_increments(problem.model) ||
      Underlying(problem.market, maturity_of(problem.contract)).has_dividends()) {
    return false;
  }
  const std::vector<SignedLeg> legs = legs_of(problem);
  const CosineRollback rollback(problem);
  const auto is_affordable = [&](const SignedLeg& part) {
    const Stretch window = rollback.window(part.leg, 1e-9 * problem.market.spot);
    // The last test keeps e^y within range.
    return 4 * least_terms(problem, part.leg, window) <= most_terms(part.leg, legs.size()) &&
           window.to - window.from < 300;
  };
  return !legs.empty() && std::all_of(legs.begin(), legs.end(), is_affordable);
}

Estimate dated_value(const Problem& problem, double tolerance) {
  const std::vector<SignedLeg> legs = legs_of(problem);
  Estimate total;
  const auto* barrier = std::get_if<Barrier>(&problem.contract);
  if (barrier != nullptr && !is_out(barrier->barrier)) {
    total = fourier_value({vanilla_of(*barrier), problem.market, problem.model}, tolerance / 100);
  }
  for (const SignedLeg& part : legs) {
    const int most = most_terms(part.leg, legs.size());
    total = total + part.sign * refine(problem, part.leg, most, 0.99 * tolerance / legs.size());
  }
  return total;
}

}  // namespace variate::automatic
