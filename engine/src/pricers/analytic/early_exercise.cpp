#include "pricers/analytic/early_exercise.hpp"

#include <algorithm>

#include "market/underlying.hpp"

namespace variate {
namespace {

/// Whether a rate is never below 0 before maturity, for a `sign` of +1, or never above it for −1.
bool keeps_sign(const Curve& zero_rates, double maturity, double sign) {
  const TermStructure rates = TermStructure::of_rates(zero_rates);
  std::vector<double> times = rates.changes_before(maturity);
  times.push_back(0);
  return std::all_of(times.begin(), times.end(),
                     [&](double time) { return sign * rates.rate_at(time) >= 0; });
}

/// The payoff is the largest of some portfolios and nothing. Waiting gains if no asset that the
/// holder would receive has a yield, and nothing that they would hand over costs anything to hold.
bool basket_gains_by_waiting(const Problem& problem) {
  const Product& product = problem.product;
  const double sign = product.payoff.sign();
  if (product.basket->kind == (sign > 0 ? Combine::min : Combine::max)) return false;
  for (std::size_t asset = 0; asset < problem.market.assets.size(); ++asset) {
    const double received = sign * product.basket->weights[asset];
    if (!keeps_sign(problem.market.assets[asset].yield, product.maturity, -received)) return false;
  }
  return keeps_sign(problem.market.rate, product.maturity, sign * product.payoff.strike());
}

/// Whether it is a call or put, barriers aside, whose discounted payoff is a submartingale.
bool gains_by_waiting(const Problem& problem) {
  const Product& product = problem.product;
  if (product.basket) {
    return product.payoff.is_vanilla() && !product.is_path_dependent() && !product.first_stage &&
           !product.early_exercise.payoff && basket_gains_by_waiting(problem);
  }
  if (!(product.barriers.empty() ? product.is_vanilla() : without_barriers(product).is_vanilla())) {
    return false;
  }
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

}  // namespace

bool is_held_to_maturity(const Problem& problem) {
  const Product& product = problem.product;
  if (!product.has_early_exercise()) return true;
  const auto takes_nothing = [&](const BarrierLevel& barrier) {
    return product.knock == Knock::in || (barrier.is_up() != product.payoff.is_call() &&
                                          barrier.rebate >= product.payoff(barrier.level));
  };
  return gains_by_waiting(problem) &&
         std::all_of(product.barriers.begin(), product.barriers.end(), takes_nothing);
}

bool is_held_to_breach(const Problem& problem) {
  const Product& product = problem.product;
  return product.is_american() && !product.barriers.empty() && product.knock == Knock::out &&
         gains_by_waiting(problem);
}

}  // namespace variate
