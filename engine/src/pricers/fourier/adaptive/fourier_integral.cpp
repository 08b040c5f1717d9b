#include <array>

#include "pricers/analytic/early_exercise.hpp"
#include "pricers/analytic/fourier_value.hpp"
#include "problem/algorithm.hpp"

// `auto`'s value of a European from its characteristic function. It uses the
// trapezoid rule on Re p = ½ (Lewis 2001), and a contour of steepest descent where that is slow. A
// digital struck at an atom of the distribution can miss the tolerance.

namespace variate::fourier {
namespace {

/// Digits are cheap in an integral, so with no tolerance given it goes three past the default.
double tolerance_of(const Accuracy& accuracy) {
  return accuracy.tolerance.value_or(1e-3 * accuracy.target());
}

constexpr std::array<Scope, 1> integral_scopes{{
    {.allows = fourier_value_scope.allows | feature::early_exercise},
}};

/// The trapezoid rule's bound on truncation needs a transform whose modulus never rises again. That
/// is known for the Lévy models but not for Heston's, and a digital's tail is followed only so far.
bool is_truncation_proven(const Problem& problem) {
  return problem.product.payoff.is_vanilla() && !problem.dynamics.has_stochastic_variance();
}

std::vector<Result> results_at(const Problem& problem, const Accuracy& accuracy,
                               std::span<const double> strikes) {
  bool refined = false;
  const std::vector<Estimate> values =
      fourier_values(problem, strikes, tolerance_of(accuracy), &refined);
  const Evidence evidence =
      !refined && is_truncation_proven(problem) ? Evidence::proof : Evidence::refinement;
  // A result is large, so each is filled where it stands.
  std::vector<Result> results(values.size(), bounded_result({}, "Fourier integral", evidence));
  for (std::size_t index = 0; index < values.size(); ++index) {
    results[index].price = values[index].value;
    results[index].error = values[index].error;
  }
  return results;
}

Result price_by_transform(const Problem& problem, const Accuracy& accuracy) {
  Result result =
      std::move(results_at(problem, accuracy, std::array{problem.product.payoff.strike()}).front());
  if (problem.greeks) result.greeks = fourier_greeks(problem, result.price, &result.warnings);
  return result;
}

std::vector<Result> price_strikes_by_transform(const Problem& problem, const Accuracy& accuracy,
                                               const std::vector<double>& strikes) {
  // Whether early exercise is worth anything depends on the strike.
  if (problem.product.has_early_exercise()) return {};
  return results_at(problem, accuracy, strikes);
}

Result price_other_payoff(const Problem& problem, const Accuracy& accuracy) {
  const double margin = needs_quadrature(problem) ? 0.1 : 1e-3;
  Result result = fourier_result(problem, accuracy.tolerance.value_or(margin * accuracy.target()));
  result.algorithm = "Fourier integral";
  result.proven = false;
  return result;
}

}  // namespace

extern const Algorithm fourier_integral{integral_scopes, is_held_to_maturity, price_by_transform,
                                        price_strikes_by_transform};

/// Formulas and contracts of two stages.
extern const Algorithm fourier_payoffs{fourier_value_scopes, has_fourier_value, price_other_payoff};

}  // namespace variate::fourier
