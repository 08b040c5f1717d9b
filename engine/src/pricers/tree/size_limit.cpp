#include "pricers/tree/size_limit.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/exercise.hpp"
#include "pricers/tree/path_layers.hpp"
#include "pricers/tree/two_factor.hpp"
#include "problem/features.hpp"
#include "problem/work.hpp"

namespace variate::tree {
namespace {

constexpr double closed_form_work = 60;

double path_work(const Inputs& inputs, const Tree& method, double steps, double width) {
  const Product& product = inputs.product;
  const double states =
      product.average ? averages_of(method, static_cast<int>(steps)) : 1.5 * width;
  const double per_node = work_per_node(states, branches_of(method.lattice));
  // The second tree is the control's, or the one that measures the error.
  return 2 * width * (0.7 * steps * per_node + 100.0 * product.observations.size());
}

/// The work of valuing the target and its control on one tree.
double one_factor_work(const Inputs& inputs, const Tree& method, double steps) {
  const Product& product = inputs.product;
  const Control control = method.control.kind;
  const int branches = branches_of(method.lattice);
  const bool formula = product.payoff.is_formula();
  const double payoff = formula ? 10.0 + 2 * product.payoff.formula_length() : 1;
  const double deviations =
      2 * truncation_deviations + (inputs.payoff.sign() > 0 ? inputs.deviation() : 0);
  const double width = std::min((branches - 1) * steps + 1,
                                deviations * index_deviation(branches) * std::sqrt(steps));
  if (carries_path(product)) return path_work(inputs, method, steps, width);
  const double hedge_options =
      is_stopped(control) ? (method.control.hedge_dates + 3.0) * product.barriers.size() : 0;

  double per_node = (control == Control::none ? 0.15 : 0.3) * branches;
  double per_date = payoff + hedge_options * closed_form_work / 2;
  if (control == Control::per_step && !has_one_boundary(inputs)) per_date += closed_form_work / 2;
  double dates = static_cast<double>(product.early_exercise.dates.size());
  if (!product.barriers.empty()) {
    dates += static_cast<double>(product.observations.size());
    per_node *= product.is_american() ? 10 : 2;
  } else if (product.is_american()) {
    dates = 0.6 * steps;
  }
  const double cash_dividends =
      inputs.underlying.has_spot_dividends() ? inputs.underlying.payments().size() : 0;
  const double last_step = method.smoothing && formula ? 20000 * payoff : 10 * payoff;
  // With cash dividends, a strike that is set later needs a tree of its own from each node.
  const bool tree_a_node =
      inputs.underlying.has_cash() && features_of(inputs.problem).has_any(feature::strike_setting);
  const double trees = tree_a_node ? 0.5 * width : product.first_stage ? 3 : 1;
  return trees * (steps * (200 + hedge_options * closed_form_work) +
                  width * (steps * per_node + dates * per_date + cash_dividends * 300 + last_step));
}

double work_of(const Problem& problem, const Tree& method) {
  const auto at = [&](int steps) {
    if (has_two_factors(problem)) return 2 * two_factor_work(problem, steps);
    return one_factor_work(Inputs(problem), method, steps);
  };
  // Each barrier's warning needs another run.
  double work = at(method.steps) * (1.0 + problem.product.barriers.size());
  if (is_fitted(method.control)) {
    const LatticeControl& fit = method.control;
    work += (fit.fit_to - fit.fit_from + 1) * 0.5 * (at(fit.fit_from) + at(fit.fit_to));
  }
  const double repricings = has_two_factors(problem) || carries_path(problem.product) ? 10 : 5;
  return work * (method.extrapolate ? 1.4 : 1) * (problem.greeks ? repricings : 1);
}

}  // namespace

void check_size(const Problem& problem, const Tree& method) {
  constexpr WorkBudget budget = WorkBudget::for_named_method();
  if (budget.affords(work_of(problem, method))) return;
  const auto check = [&](Tree& trial, int& size, const char* field, int smallest) {
    check_work(field, smallest, size, [&](int tried) {
      size = tried;
      return work_of(problem, trial);
    });
  };
  Tree fit = method;
  fit.steps = 1;
  if (is_fitted(method.control) && !budget.share(0.5).affords(work_of(problem, fit))) {
    fit.steps = std::min(method.steps, method.control.fit_from);
    check(fit, fit.control.fit_to, "method.fitTo", method.control.fit_from + 1);
  }
  Tree tree = method;
  check(tree, tree.steps, "method.steps", 1);
}

}  // namespace variate::tree
