#include "pricers/tree/tree.hpp"

#include "market/underlying.hpp"
#include "pricers/analytic/flat_market.hpp"
#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/one_state.hpp"
#include "pricers/tree/two_state.hpp"
#include "pricers/tree/work.hpp"
#include "variate/input_error.hpp"

namespace variate::tree {
namespace {

void require(bool condition, const char* field, const char* message) {
  if (!condition) throw InputError(field, message);
}

void check_one_state(const Problem& problem, const Tree& method) {
  const Contract& contract = problem.contract;
  require(problem.dynamics.is_black_scholes(), "method.kind",
          "A tree needs the \"black-scholes\", \"hull-white\" or \"correlated\" model.");
  require(!std::holds_alternative<Asian>(contract) && !std::holds_alternative<Lookback>(contract),
          "method.kind", "A tree's nodes do not remember an average or an extreme.");
  require(method.lattice != Lattice::leisen_reimer || !std::holds_alternative<Formula>(contract),
          "method.lattice", "Leisen and Reimer's tree is built around a strike.");
  if (method.smoothing && std::holds_alternative<Barrier>(contract)) {
    require(!Underlying(problem.market, maturity_of(contract)).has_dividends(), "method.smoothing",
            "method.smoothing must be false for a barrier with discrete dividends.");
  }
}

void check_two_states(const Problem& problem, const Tree& method) {
  if (const char* objection = two_state_objection(problem)) {
    throw InputError("method.kind", objection);
  }
  require(method.lattice == Lattice::crr, "method.lattice",
          "Two state variables have one lattice of their own.");
  require(!method.smoothing, "method.smoothing",
          "method.smoothing must be false with two state variables.");
}

}  // namespace

void check_supported(const Problem& problem, const Tree& method) {
  if (has_two_states(problem)) {
    check_two_states(problem, method);
  } else {
    check_one_state(problem, method);
  }
  check_control(problem, method.control);
  if (method.control.kind == Control::omberg) {
    require(std::holds_alternative<Vanilla>(problem.contract) && is_flat(problem) &&
                problem.product.is_american(),
            "method.control",
            "The \"omberg\" control needs an American vanilla, with no curves or dividends.");
  }
  if (method.extrapolate) {
    require(method.steps > 1, "method.steps", "method.steps must be at least 2 to extrapolate.");
    require(!is_fitted(method.control) || method.control.fit_from > 1, "method.fitFrom",
            "method.fitFrom must be at least 2 to extrapolate.");
  }
  check_work(problem, method);
}

Result price(const Problem& problem, const Tree& method, Recorder* recorder) {
  Result result = has_two_states(problem) ? price_two_states(problem, method, recorder)
                                          : price_one_state(problem, method, recorder);
  if (result.price < -1e-9 * problem.scale() &&
      !std::holds_alternative<Formula>(problem.contract) && result.warnings.empty()) {
    result.warnings.push_back({"negative", "method.steps",
                               "The price is negative: the correction to the tree is larger than "
                               "the option's value. Use more steps."});
  }
  return result;
}

}  // namespace variate::tree
