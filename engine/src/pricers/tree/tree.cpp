#include "pricers/tree/tree.hpp"

#include "market/underlying.hpp"
#include "pricers/analytic/flat_market.hpp"
#include "pricers/control/diagnostics.hpp"
#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/one_factor.hpp"
#include "pricers/tree/option_strip.hpp"
#include "pricers/tree/path_layers.hpp"
#include "pricers/tree/size_limit.hpp"
#include "pricers/tree/two_factor.hpp"
#include "variate/input_error.hpp"

namespace variate::tree {
namespace {

void require(bool condition, const char* field, const char* message) {
  if (!condition) throw InputError(field, message);
}

void check_one_factor(const Problem& problem, const Tree& method) {
  const Product& product = problem.product;
  const bool has_strike = !product.payoff.is_formula() && !product.payoff.is_constant() &&
                          !product.floating_strike &&
                          !features_of(problem).has_any(feature::strike_setting);
  require(method.lattice != Lattice::leisen_reimer || has_strike, "method.lattice",
          "Leisen and Reimer's tree is built around a strike, and this contract has no fixed one.");
  if (carries_path(product)) {
    require(method.lattice != Lattice::adaptive_mesh, "method.lattice",
            "The adaptive mesh does not carry an average or an extreme.");
    require(!method.smoothing, "method.smoothing",
            "method.smoothing must be false for an average or an extreme.");
    require(!method.extended, "method.extended",
            "method.extended must be false for an average or an extreme.");
  }
  if (method.smoothing && !product.barriers.empty()) {
    require(!problem.underlying().has_dividends(), "method.smoothing",
            "method.smoothing must be false for a barrier with discrete dividends.");
  }
}

void check_two_factors(const Problem& problem, const Tree& method) {
  require(!is_basket_of_one(problem), "method.kind", "A tree takes baskets of two assets.");
  require(method.lattice == Lattice::crr, "method.lattice",
          "method.lattice must be \"crr\": a tree in two factors has its own branching.");
  require(!method.smoothing, "method.smoothing",
          "method.smoothing must be false on a tree in two factors.");
}

}  // namespace

void check_supported(const Problem& problem, const Tree& method) {
  if (has_two_factors(problem)) {
    check_two_factors(problem, method);
  } else {
    check_one_factor(problem, method);
  }
  if (is_option_strip(problem.product, method.control.kind)) {
    require(!problem.underlying().has_spot_dividends(), "method.control",
            "The \"static-hedge\" control needs a dividend model other than \"spot\".");
  } else {
    check_control(problem, method.control);
  }
  if (method.control.kind == Control::omberg) {
    require(problem.product.is_vanilla() && is_flat(problem) && problem.product.is_american(),
            "method.control",
            "The \"omberg\" control needs an American vanilla, with no curves or dividends.");
  }
  if (method.extrapolate) {
    require(method.steps > 1, "method.steps", "method.steps must be at least 2 to extrapolate.");
    require(!is_fitted(method.control) || method.control.fit_from > 1, "method.fitFrom",
            "method.fitFrom must be at least 2 to extrapolate.");
  }
  check_size(problem, method);
}

Result price(const Problem& problem, const Tree& method, Recorder* recorder) {
  Result result = has_two_factors(problem) ? price_two_factors(problem, method, recorder)
                                           : price_one_factor(problem, method, recorder);
  if (method.extrapolate && result.warnings.empty()) {
    warn_if_negative(problem, "extrapolation", result);
  }
  return result;
}

}  // namespace variate::tree
