#include "pricers/monte_carlo/statistics/diagnostics.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/monte_carlo/controls/control_variate.hpp"
#include "pricers/monte_carlo/exercise/payoff_shape.hpp"
#include "pricers/monte_carlo/processes/path_model.hpp"
#include "request/text.hpp"

// Signs that a sample's variance understates the true one: rare payments, rare jumps and heavy
// tails. They are read from the sample and from its known means, so none is sure to be seen.

namespace variate::monte_carlo {
namespace {

/// Fewer paths than this give no normal mean.
constexpr double fewest_paths = 30;

/// Whether a few paths hold the variance. The count over the squared skewness is, for a rare
/// payment, the number of paths that make it; the interval's coverage falls off below about 10.
bool is_skewed(double squares, double cubes) {
  return std::abs(cubes) / squares > std::sqrt(squares / 10);
}

/// Whether what the control leaves of the payoff is rounding, or comes from a few paths.
bool hides_variance(const Moments& paths, double coefficient) {
  const double squares = paths.squares(coefficient);
  return squares < 1e-13 * paths.second[0] || is_skewed(squares, paths.cubes(coefficient));
}

bool is_far_from(double expected, double mean, double squares, double count) {
  constexpr double most_deviations = 5;
  return std::abs(mean - expected) >
         most_deviations * std::sqrt(squares) / count + 1e-9 * std::abs(expected);
}

/// Whether the model has jumps, but the run expects too few to show what they do.
bool has_rare_jumps(const Problem& problem, double paths) {
  constexpr double fewest_jumps = 100;
  const double expected = jump_intensity(problem.dynamics).value_or(0) * problem.maturity() * paths;
  return expected > 0 && expected < fewest_jumps;
}

/// Whether the payoff can go on growing with an asset's price.
bool is_unbounded(const Product& product) {
  const BarrierLevel* barrier = product.barrier();
  if (barrier != nullptr && barrier->is_up() && product.knock == Knock::out) return false;
  if (product.payoff.shape() == Payoff::Shape::cash_digital) return false;
  if (product.payoff.is_formula() || product.payoff.is_call() || product.floating_strike)
    return true;
  return product.basket &&
         std::any_of(product.basket->weights.begin(), product.basket->weights.end(),
                     [](double weight) { return weight < 0; });
}

bool misses_tail(const Problem& problem, const MonteCarlo& method, const Accumulator& sums) {
  if (!is_unbounded(problem.product)) return false;
  if (method.importance) {
    // A tilt toward the payoff is not one toward the forward, so the forward is no test. Past this
    // deviation the pilot run cannot be trusted to find the tail.
    const double maturity = problem.maturity();
    return twin_volatility(problem) * std::sqrt(maturity) > 5;
  }
  // Other schemes miss the forward by their own bias.
  if (method.scheme != PathScheme::best)
    return twin_volatility(problem) * std::sqrt(problem.maturity()) > 2;
  const double count = sums.paths.count();
  const double excess = sums.excess_growth / count;
  const double squares = std::max(sums.excess_growth_squares - count * excess * excess, 0.0);
  return is_far_from(1, 1 + excess, squares, count);
}

}  // namespace

bool is_control_unsampled(const Moments& paths, double exact) {
  return is_skewed(paths.second[2], paths.third[3]) &&
         is_far_from(exact, paths.control, paths.second[2], paths.count);
}

std::optional<Diagnostic> diagnose_error_bar(const Problem& problem, const MonteCarlo& method,
                                             const Accumulator& sums, const JointControl& control) {
  const Moments& paths = control.paths;
  const double coefficient = control.coefficient;
  const char* advice =
      method.importance ? "Raise method.paths." : "Raise method.paths, or set method.importance.";
  if (paths.count < fewest_paths) {
    return Diagnostic{"few-paths", "there are very few paths",
                      "Raise method.paths to 1000 or more."};
  }
  if (method.sampling == Sampling::latin_hypercube &&
      SampleLayout(method).draws_in_batch(0, method.paths) < 8) {
    return Diagnostic{"few-paths", "each Latin hypercube has very few points",
                      "Raise method.paths to 1000 or more."};
  }
  if (misses_tail(problem, method, sums)) {
    return Diagnostic{"heavy-tail",
                      "much of the forward lies in rare high prices that the paths miss",
                      method.importance ? "Use another method." : "Set method.importance."};
  }
  if (sums.paying < fewest_paths) {
    return Diagnostic{
        "few-paths",
        to_text(sums.paying) + " of " + to_text(paths.count, 10) + " paths paid anything", advice};
  }
  if (has_rare_jumps(problem, paths.count)) {
    return Diagnostic{"few-paths", "too few paths jump", "Raise method.paths."};
  }
  if ((coefficient != 0 || paths.control_varies()) && method.sampling != Sampling::tree &&
      method.scheme == PathScheme::best &&
      is_far_from(control.exact, paths.control, paths.second[2], paths.count)) {
    return Diagnostic{"heavy-tail", "the paths miss much of the control's own value",
                      "Change method.control.", "method.control"};
  }
  // Paths that are all exercised today agree for good reason.
  const bool agree = !paths.target_varies();
  if (agree && may_be_exercised_early(problem)) return std::nullopt;
  // A slope fitted to batches or pairs can leave in the single paths some of the control's own
  // smooth variance, which would hide a rare payment.
  const bool fitted =
      coefficient != 0 && paths.control_varies() && given_coefficient(method) == nullptr;
  if (agree || hides_variance(paths, coefficient) ||
      (fitted && hides_variance(paths, paths.second[1] / paths.second[2]))) {
    return Diagnostic{"few-paths", "too few paths differ from the rest to show the variance",
                      "Raise method.paths."};
  }
  return std::nullopt;
}

}  // namespace variate::monte_carlo
