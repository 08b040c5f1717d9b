#include "pricers/tree/measured_error.hpp"

#include <cmath>

#include "pricers/analytic/exact.hpp"
#include "pricers/tree/diagnostics.hpp"
#include "pricers/tree/one_factor_tree.hpp"
#include "request/names.hpp"
#include "request/text.hpp"

namespace variate::tree {
namespace {

/// A control is taken to leave this share of the error that it shows.
constexpr double uncorrected_share = 0.25;

Control nearest_control(const Product& product) {
  if (product.average) return Control::geometric;
  return is_option_strip(product, Control::static_hedge) ? Control::static_hedge
                                                         : Control::black_scholes;
}

/// What the tree makes of a control that it was not asked for. 0 if that has no exact value.
double error_of_control(const Inputs& inputs, Tree method, Control control) {
  const Problem problem = inputs.underlying.has_spot_dividends()
                              ? with_proportional_dividends(inputs.problem)
                              : inputs.problem;
  const Inputs others(problem);
  method.control = {control};
  const OneFactorTree tree(others, method);
  double exact = 0;
  if (const ExactControl value = tree.exact_control()) {
    exact = value(problem.market.spot);
  } else if (const Problem twin = control_twin(problem, control); has_exact_value(twin)) {
    exact = exact_value(twin).value;
  } else {
    return 0;
  }
  return tree.run(method.steps, {.control_only = true}).control.price - exact;
}

}  // namespace

void warn_of_measured_error(const Inputs& inputs, const Tree& method, double order,
                            Result& result) {
  const Problem& problem = inputs.problem;
  const Control nearest = nearest_control(inputs.product);
  const bool has_nearest = result.control && method.control.kind == nearest;
  double error = 0;
  if (has_exact_value(problem)) {
    error = result.price - exact_value(problem).value;
  } else if (has_nearest) {
    error = (result.control->numerical - result.control->exact) *
            (std::abs(1 - result.control->coefficient) + uncorrected_share);
  } else {
    error = error_of_control(inputs, method, nearest);
  }
  error = std::abs(error);
  const double allowed = allowed_error(problem, result.price);
  if (!(error > allowed + usual_error(inputs, result.price, method.steps))) return;
  // The advice aims at half of what is allowed.
  const double needed = std::ceil(method.steps * std::pow(2 * error / allowed, 1 / order));
  std::string advice = method.averages && inputs.product.average
                           ? "Raise method.averages, or leave it out."
                           : advise_steps(needed <= most_steps ? static_cast<int>(needed) : 0);
  if (order < 1 && !has_nearest) {
    advice = "It sees the extreme only at its steps. Set method.control to \"" +
             std::string(name_of(nearest)) + "\".";
  }
  result.warnings.push_back(
      {"coarse", method.averages && inputs.product.average ? "method.averages" : "method.steps",
       "The tree is too coarse for this contract, and errs by about " + to_text(error, 2) + ". " +
           advice});
}

}  // namespace variate::tree
