#include "pricers/analytic/early_exercise.hpp"

#include <algorithm>

#include "market/underlying.hpp"

namespace variate {

bool is_held_to_maturity(const Problem& problem) {
  if (!problem.product.has_early_exercise()) return true;
  if (!problem.product.is_vanilla()) return false;
  const Underlying underlying = problem.underlying();
  const bool call = problem.product.payoff.is_call();
  const double strike = problem.product.payoff.strike();
  const bool can_go_negative =
      underlying.has_cash() && problem.market.dividend_model == DividendModel::forward;
  if (call ? underlying.has_dividends() : can_go_negative) return false;
  if (!call && strike == 0) return true;

  // Exercise swaps one income for another: a call's holder gains the yield and loses the rate.
  const TermStructure& gained = call ? underlying.yield() : underlying.rate();
  const TermStructure& lost = call ? underlying.rate() : underlying.yield();
  const auto waiting_pays = [&](double time) {
    const double income = gained.rate_at(time);
    return income <= 0 && (income <= lost.rate_at(time) || strike == 0);
  };
  const auto pays_after_changes = [&](const TermStructure& rates) {
    const std::vector<double> times = rates.changes_before(problem.maturity());
    return std::all_of(times.begin(), times.end(), waiting_pays);
  };
  return waiting_pays(0) && pays_after_changes(gained) && pays_after_changes(lost);
}

}  // namespace variate
