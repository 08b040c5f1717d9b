#pragma once

#include "math/estimate.hpp"
#include "pricers/monte_carlo/path_pricers/path_pricer.hpp"

namespace variate::monte_carlo {

/// What a control's name stands for, on one problem.
struct ControlVariate {
  enum class Form {
    /// The final price, or a basket's weighted sum, discounted.
    underlying,
    /// The basket's option, on geometric means.
    geometric_basket,
    /// The contract in `problem`.
    contract,
    /// An Asian's or a basket's payoff, where a geometric average is in the money.
    conditional,
    delta_hedge,
  };

  Form form;
  Problem problem;
  /// Whether it pays on twin paths: those that the same normals give under its own problem.
  bool on_twin = false;
  /// Whether it is the target itself, so that it leaves no error at all.
  bool is_target = false;
};

/// The method's one control or its list of them, and empty if it has neither.
std::vector<Control> controls_of(const MonteCarlo& method);

/// Null if the coefficients are to be fitted.
inline const double* given_coefficient(const MonteCarlo& method) {
  return method.coefficient ? std::get_if<double>(&*method.coefficient) : nullptr;
}

/// Throws an InputError on the field that rules out any of the method's controls.
void check_controls(const Problem& problem, const MonteCarlo& method);

/// Throws an InputError on "method.control" if there is none. It does no pricing.
ControlVariate choose_control(const Problem& problem, Control control);

Estimate exact_value(const ControlVariate& control, const TimeGrid& grid);

/// Where the target is exercised early, the path pricer takes the control's value on that date if
/// it has a closed form, and otherwise waits for maturity. Keeps references to the time grid and
/// the target.
PathPricerPointer control_pricer(const ControlVariate& control, const TimeGrid& grid,
                                 const PathPricer& target);

}  // namespace variate::monte_carlo
