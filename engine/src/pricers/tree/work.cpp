#include "pricers/tree/work.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/exercise.hpp"
#include "pricers/tree/soundness.hpp"
#include "pricers/tree/two_state.hpp"
#include "variate/input_error.hpp"

// Work is counted in units of about a nanosecond in WebAssembly.

namespace variate::tree {
namespace {

constexpr double most_work = 5e10;
constexpr double closed_form_work = 60;

/// The work of valuing the target and its control on one tree.
double one_state_work(const Setting& setting, const Tree& method, double steps) {
  const Product& product = setting.product;
  const Control control = method.control.kind;
  const int branches = branches_of(method.lattice);
  const bool formula = product.payoff.is_formula();
  const double payoff = formula ? 10.0 + 2 * product.payoff.formula_length() : 1;
  const double deviations = 2 * reach + (setting.payoff.sign() > 0 ? setting.deviation() : 0);
  const double width = std::min((branches - 1) * steps + 1,
                                deviations * index_deviation(branches) * std::sqrt(steps));
  const double legs = is_stopped(control) ? method.control.hedge_dates + 3 : 0;

  double per_node = (control == Control::none ? 0.15 : 0.3) * branches;
  double per_date = payoff + legs * closed_form_work / 2;
  if (control == Control::per_step && !has_one_boundary(setting)) per_date += closed_form_work / 2;
  double dates = static_cast<double>(product.early_exercise.dates.size());
  if (!product.barriers.empty()) {
    dates = static_cast<double>(product.observations.size());
    per_node *= 2;
  }
  if (product.is_american()) dates = 0.6 * steps;
  const double drops =
      setting.underlying.has_spot_dividends() ? setting.underlying.payments().size() : 0;
  const double last_step = method.smoothing && formula ? 20000 * payoff : 10 * payoff;
  return steps * (200 + legs * closed_form_work) +
         width * (steps * per_node + dates * per_date + drops * 300 + last_step);
}

double work_of(const Problem& problem, const Tree& method) {
  const auto at = [&](int steps) {
    if (has_two_states(problem)) return 2 * two_state_work(problem, steps);
    return one_state_work(Setting(problem), method, steps);
  };
  // A barrier's warning needs a second run.
  double work = at(method.steps) * (problem.product.barriers.empty() ? 1 : 2);
  if (is_fitted(method.control)) {
    const LatticeControl& fit = method.control;
    work += (fit.fit_to - fit.fit_from + 1) * 0.5 * (at(fit.fit_from) + at(fit.fit_to));
  }
  const double repricings = has_two_states(problem) ? 10 : 5;
  return work * (method.extrapolate ? 1.4 : 1) * (problem.greeks ? repricings : 1);
}

}  // namespace

void check_size(const Problem& problem, const Tree& method) {
  if (work_of(problem, method) <= most_work) return;
  Tree trial = method;
  trial.steps = 1;
  const bool fit_at_fault = is_fitted(method.control) && work_of(problem, trial) > most_work / 2;
  if (fit_at_fault) trial.steps = std::min(method.steps, method.control.fit_from);
  int& size = fit_at_fault ? trial.control.fit_to : trial.steps;
  const int too_many = fewest_steps(1, most_steps, [&](int tried) {
    size = tried;
    return work_of(problem, trial) > most_work;
  });
  const std::string field = fit_at_fault ? "method.fitTo" : "method.steps";
  throw InputError(field, field + " must be at most " + std::to_string(too_many - 1) +
                              " here, or the tree would take over a minute.");
}

}  // namespace variate::tree
