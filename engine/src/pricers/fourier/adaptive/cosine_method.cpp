#include <array>
#include <utility>

#include "math/richardson.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "pricers/analytic/rounding.hpp"
#include "pricers/fourier/adaptive/cosine_rollback.hpp"
#include "problem/algorithm.hpp"
#include "problem/bumped_greeks.hpp"
#include "problem/work.hpp"

// `auto`'s value of Bermudans, Americans and discrete barriers under Lévy models: the COS method
// with ever more terms, and for an American Richardson extrapolation over the number of dates. The
// bound is read from how the values settle, with allowances for what no size resolves.

namespace variate::fourier {
namespace {

struct SignedClaim {
  double sign;
  BoundedClaim claim;
};

double size_of(const BoundedClaim& claim) { return std::max(claim.payoff.constant, claim.rebate); }

BoundedClaim vanilla_claim(const Problem& problem, std::vector<double> dates) {
  if (problem.product.payoff.is_constant())
    return {false, {problem.product.payoff.cash()}, std::move(dates)};
  const bool call = problem.product.payoff.is_call();
  const double strike = problem.product.payoff.strike();
  const double spot = problem.market.spot;
  return {call, call ? AffinePayment{spot, -strike} : AffinePayment{strike, -spot},
          std::move(dates)};
}

/// A knock-out is the sum of these, and a knock-in its vanilla plus their sum.
std::vector<SignedClaim> barrier_claims(const Problem& problem) {
  const Product& product = problem.product;
  const double spot = problem.market.spot;
  std::vector<double> dates = product.observations;
  const bool observes_maturity = dates.back() == product.maturity;
  if (!observes_maturity) dates.push_back(product.maturity);
  const auto observed = [&](BoundedClaim claim) {
    for (const BarrierLevel& barrier : product.barriers) {
      const bool flipped = claim.share_numeraire;
      (barrier.is_up() != flipped ? claim.alive.to : claim.alive.from) =
          std::log(flipped ? spot / barrier.level : barrier.level / spot);
    }
    claim.observes_maturity = observes_maturity;
    return claim;
  };
  const bool out = product.knock == Knock::out;
  std::vector<SignedClaim> claims{{out ? 1.0 : -1.0, observed(vanilla_claim(problem, dates))}};
  // Two barriers have the same rebate.
  if (const double rebate = product.barriers.front().rebate; rebate > 0) {
    claims.push_back(
        {1, observed({.payoff = {out ? 0 : rebate}, .dates = dates, .rebate = out ? rebate : 0})});
  }
  std::erase_if(claims, [](const SignedClaim& part) { return size_of(part.claim) == 0; });
  return claims;
}

BoundedClaim bermudan_claim(const Problem& problem, std::vector<double> dates) {
  BoundedClaim claim = vanilla_claim(problem, std::move(dates));
  claim.dates.push_back(problem.maturity());
  claim.can_exercise = true;
  return claim;
}

std::vector<SignedClaim> claims_of(const Problem& problem) {
  if (!problem.product.barriers.empty()) return barrier_claims(problem);
  const BoundedClaim claim = bermudan_claim(problem, problem.product.early_exercise.dates);
  if (size_of(claim) == 0) return {};
  return {{1, claim}};
}

/// About 0.1 s. A series that converges slowly gets no more until the spectral elements have
/// refused.
constexpr WorkBudget trial_budget = WorkBudget::for_automatic().share(0.05);

WorkBudget budget_for_each(const std::vector<SignedClaim>& claims, WorkBudget budget) {
  return budget.share(1.0 / static_cast<double>(claims.size()));
}

/// The longest series that the budget affords, with all the shorter ones before it.
int most_terms(const BoundedClaim& claim, WorkBudget budget) {
  // Finding the exercise region triples the work of a date, and setting up costs four dates.
  const double work_per_term =
      (claim.can_exercise ? 250 : 250.0 / 3) * static_cast<double>(claim.dates.size() + 4);
  const auto work_at = [&](int doublings) { return std::ldexp(work_per_term, doublings); };
  return 1 << budget.largest_size(1, 18, work_at);
}

/// The number of one step's standard deviations in the range.
double least_terms(const Problem& problem, const BoundedClaim& claim, Interval range) {
  const double step = claim.dates.back() / claim.dates.size();
  return (range.to - range.from) / std::sqrt(LogReturn(problem.dynamics, step).cumulants()[1]);
}

bool is_affordable(const Problem& problem, const BoundedClaim& claim, WorkBudget budget) {
  const Interval range =
      CosineRollback(problem).truncation_range(claim, 1e-9 * problem.market.spot);
  // The last test keeps e^y within range.
  return 4 * least_terms(problem, claim, range) <= most_terms(claim, budget) &&
         range.to - range.from < 300;
}

/// A claim's value, and the series that gave it.
struct Refined {
  Estimate estimate;
  Interval range;
  int terms;
};

Refined refine(const Problem& problem, const BoundedClaim& claim, int most, double tolerance) {
  const CosineRollback rollback(problem);
  const double size = size_of(claim);
  const double rounding = rounded(size, claim.dates.size()).error;
  const double range_error = std::max(tolerance / 8, rounding);
  const Interval range = rollback.truncation_range(claim, range_error);
  int terms = 32;
  while (terms < least_terms(problem, claim, range) / 2 && 8 * terms <= most) terms *= 2;
  const double target = std::max(tolerance - range_error - rounding, rounding);
  Estimate estimate{rollback.roll_back(claim, range, terms).value, size};
  double last_change = size;
  while (terms < most && estimate.error > target) {
    terms *= 2;
    const CosineRollback::Outcome finer = rollback.roll_back(claim, range, terms);
    const double change = std::abs(finer.value - estimate.value);
    // Once a step's transform has decayed, convergence is exponential and the last change bounds
    // the error. Until then it is slow and uneven, and one small change could be chance.
    const double unresolved = size * rollback.unresolved_share(claim, range, 3 * terms / 4);
    double uneven = change + 2 * last_change + size * rollback.unseen_lattice(claim, range, terms);
    const bool may_stop = change + uneven <= target || terms >= most;
    if (may_stop && uneven < unresolved) {
      uneven += rollback.peak_error(claim, range, terms, finer.jump);
    }
    estimate = {finer.value, change + std::min(unresolved, uneven)};
    last_change = change;
  }
  return {estimate + Estimate{0, range_error + rounding}, range, terms};
}

// An American is the limit of Bermudans whose dates double.

constexpr int fewest_dates = 4;
/// The bound needs five Bermudans.
constexpr int fewest_final_dates = 16 * fewest_dates;
constexpr int most_final_dates = 512;
/// For the last Bermudan. It is kept small, since Greeks need eleven prices.
constexpr WorkBudget american_budget = WorkBudget::for_automatic().share(1.0 / 6);

BoundedClaim evenly_dated_claim(const Problem& problem, int count) {
  std::vector<double> dates = equally_spaced_dates(count, problem.maturity());
  dates.pop_back();
  return bermudan_claim(problem, std::move(dates));
}

/// What an American can gain between the dates in ways that a Bermudan's changes do not show.
double between_dates(const Problem& problem, const BoundedClaim& claim) {
  const double step = claim.dates.front();
  // In its own numeraire a call is a put with the rate and the yield exchanged.
  double rate = problem.market.rate.flat;
  double yield = problem.market.yield.flat;
  if (claim.share_numeraire) std::swap(rate, yield);
  // On a nearly deterministic path, the best time can lie between the same two dates at every size.
  double share = std::pow(std::max(std::abs(rate), std::abs(yield)) * step, 2) / 4;
  if (yield < rate && rate < 0) {
    // The put is exercised only in a band, which closes once the deviation to maturity is a
    // fraction of its width. If that is within a few steps, no Bermudan sees it. Waiting for the
    // next date then costs at most the income from exercise over one step.
    const double width = std::log(yield / rate);
    if (64 * LogReturn(problem.dynamics, step).cumulants()[1] > width * width) {
      share += (rate - yield) * step * std::exp(-rate * problem.maturity());
    }
  }
  return claim.payoff.constant * share;
}

/// A Bermudan falls short by about a constant over its number of dates, which Richardson's limit
/// removes. What is left is uneven near the exercise boundary, so the bound looks back over the
/// limit's last three changes.
Estimate american_value(const Problem& problem, double tolerance) {
  int last = most_final_dates;
  while (last > fewest_final_dates &&
         !is_affordable(problem, evenly_dated_claim(problem, last), american_budget)) {
    last /= 2;
  }
  const int most = most_terms(evenly_dated_claim(problem, last), american_budget);
  RichardsonSeries bermudans(2);
  double last_error = 0;
  Estimate best{0, HUGE_VAL};
  for (int dates = fewest_dates; dates <= last && best.error > tolerance; dates *= 2) {
    const BoundedClaim claim = evenly_dated_claim(problem, dates);
    const Estimate bermudan =
        size_of(claim) == 0 ? Estimate{} : refine(problem, claim, most, tolerance / 16).estimate;
    bermudans.add(bermudan.value);
    const double series_error = 2 * bermudan.error + std::exchange(last_error, bermudan.error);
    if (dates < fewest_final_dates) continue;
    const double change = std::max({std::abs(bermudans.change_in_limit(0)),
                                    std::abs(bermudans.change_in_limit(1)) / 2,
                                    std::abs(bermudans.change_in_limit(2)) / 4});
    const double error = series_error + between_dates(problem, claim) + 4 * change;
    // A series that converges slowly does worse as the dates close up.
    if (error < best.error) best = {bermudans.limit(), error};
  }
  return best;
}

bool affords_dates(const Problem& problem, WorkBudget budget) {
  const std::vector<SignedClaim> claims = claims_of(problem);
  return std::all_of(claims.begin(), claims.end(), [&](const SignedClaim& part) {
    return is_affordable(problem, part.claim, budget_for_each(claims, budget));
  });
}

bool suits_cosine_series(const Problem& problem) {
  if (!problem.dynamics.jumps) return false;
  if (!problem.product.is_american()) return affords_dates(problem, WorkBudget::for_automatic());
  // A curve's corner between the dates would spoil the extrapolation.
  return problem.market.rate.points.empty() && problem.market.yield.points.empty() &&
         is_affordable(problem, evenly_dated_claim(problem, fewest_final_dates), american_budget);
}

/// Whether each step's transform decays within an eighth of the budget. Convergence is then
/// exponential.
bool decays_in_time(const Problem& problem) {
  const CosineRollback rollback(problem);
  const std::vector<SignedClaim> claims = claims_of(problem);
  return std::all_of(claims.begin(), claims.end(), [&](const SignedClaim& part) {
    const Interval range = rollback.truncation_range(part.claim, 1e-9 * size_of(part.claim));
    const int terms = most_terms(part.claim, budget_for_each(claims, WorkBudget::for_automatic()));
    return rollback.unresolved_share(part.claim, range, terms / 8) < 1e-6;
  });
}

bool is_worth_a_trial(const Problem& problem) {
  return !problem.product.is_american() && suits_cosine_series(problem) &&
         (decays_in_time(problem) || affords_dates(problem, trial_budget));
}

/// What a knock-in becomes, or nothing.
Result knocked_in_value(const Problem& problem, double tolerance) {
  if (problem.product.knock == Knock::out) return {.error = 0, .greeks = Greeks{0, 0, 0}};
  if (!problem.product.payoff.is_constant()) {
    return fourier_result(problem.with(without_barriers(problem.product)), tolerance);
  }
  const Underlying underlying = problem.underlying();
  const Estimate value =
      rounded(problem.product.payoff.cash() * underlying.discount(0, problem.maturity()));
  return {.price = value.value,
          .error = value.error,
          .greeks = Greeks{0, 0, underlying.rate().rate_at(0) * value.value}};
}

void add_greeks(Greeks& total, double sign, const Greeks& part) {
  total = {*total.delta + sign * *part.delta, *total.gamma + sign * *part.gamma,
           *total.theta + sign * *part.theta};
}

/// Derivatives need a longer series than the price, and a bump a shorter one.
void add_series_greeks(const Problem& problem, const std::vector<SignedClaim>& claims,
                       const std::vector<Refined>& series, double tolerance, Result& result) {
  const CosineRollback rollback(problem);
  Greeks shorter = *result.greeks;
  for (std::size_t part = 0; part < claims.size(); ++part) {
    const auto& [sign, claim] = claims[part];
    const Refined& own = series[part];
    add_greeks(shorter, sign, rollback.roll_back(claim, own.range, own.terms, true).greeks);
    add_greeks(*result.greeks, sign,
               rollback.roll_back(claim, own.range, 2 * own.terms, true).greeks);
  }
  if (greeks_distance(problem, *result.greeks, shorter) > 1e-2)
    result.warnings.push_back(unsettled_greeks_warning());
  bump_vega_and_rho(problem, *result.greeks, [&](Problem moved) {
    moved.greeks = false;
    double value = knocked_in_value(moved, tolerance / 100).price;
    for (std::size_t part = 0; part < claims.size(); ++part) {
      const Refined& own = series[part];
      const int terms = own.terms > 256 ? own.terms / 2 : own.terms;
      value += claims[part].sign *
               CosineRollback(moved).roll_back(claims[part].claim, own.range, terms).value;
    }
    return value;
  });
}

constexpr const char* series_name = "Fourier-cosine series";

/// A trial throws Declined if it misses the tolerance.
Result dated_result(const Problem& problem, double tolerance, bool is_trial) {
  const WorkBudget budget = is_trial ? trial_budget : WorkBudget::for_automatic();
  const std::vector<SignedClaim> claims = claims_of(problem);
  const Result base = knocked_in_value(problem, tolerance / 100);
  Estimate total{base.price, *base.error};
  std::vector<Refined> series;
  for (const SignedClaim& part : claims) {
    const int most = most_terms(part.claim, budget_for_each(claims, budget));
    series.push_back(refine(problem, part.claim, most, 0.99 * tolerance / claims.size()));
    total = total + part.sign * series.back().estimate;
  }
  if (is_trial && total.error > tolerance) throw Declined{};
  Result result = bounded_result(total, series_name, Evidence::refinement);
  if (problem.greeks && base.greeks->delta) {
    result.greeks = Greeks{base.greeks->delta, base.greeks->gamma, base.greeks->theta};
    result.warnings = base.warnings;
    add_series_greeks(problem, claims, series, std::min(tolerance, 1e-8 * problem.scale()), result);
  }
  return result;
}

Result price_by_cosine_series(const Problem& problem, const Accuracy& accuracy) {
  if (!problem.product.is_american()) return dated_result(problem, accuracy.target(), false);
  return bounded_result(american_value(problem, accuracy.target()), series_name,
                        Evidence::refinement);
}

Result try_cosine_series(const Problem& problem, const Accuracy& accuracy) {
  return dated_result(problem, accuracy.target(), !decays_in_time(problem));
}

constexpr std::array<Scope, 3> cosine_scopes{{
    {feature::american_exercise, feature::jumps},
    {feature::bermudan_exercise, feature::jumps | feature::rate_curve},
    {feature::discrete_monitoring, feature::one_barrier | feature::two_barriers |
                                       feature::constant_payoff | feature::uneven_observations |
                                       feature::beyond_barrier | feature::jumps |
                                       feature::rate_curve},
}};

}  // namespace

extern const Algorithm quick_cosine_series{cosine_scopes, is_worth_a_trial, try_cosine_series};
extern const Algorithm cosine_series{cosine_scopes, suits_cosine_series, price_by_cosine_series};

}  // namespace variate::fourier
