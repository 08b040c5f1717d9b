#include "pricers/tree/missed_exercise.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/analytic/european.hpp"
#include "pricers/control/twin.hpp"
#include "pricers/tree/branching.hpp"
#include "pricers/tree/diagnostics.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::tree {
namespace {

/// A binomial sum of this many steps stands for the lognormal.
constexpr int steps_for_lognormal = 64;

/// Later dividends have more steps before them, and so lose less.
constexpr std::size_t most_dividends_tried = 3;

/// The value of one chance to exercise at `time` in place of holding the European, when the price
/// gets there in so many equally likely steps.
double value_of_chance(const Inputs& inputs, double time, int steps) {
  const Underlying& underlying = inputs.underlying;
  const EuropeanValue european(inputs.payoff, underlying, inputs.variance, time);
  const PriceMap prices = underlying.price_map(time, Side::before);
  const double jump = steps == 0 ? 0 : std::sqrt(inputs.variance.total(time) / steps);
  const double middle = underlying.carry(0, time) - steps * std::log(std::cosh(jump));
  double chance = std::pow(0.5, steps);
  double total = 0;
  for (int ups = 0; ups <= steps; ++ups) {
    const double state = underlying.initial_state() * std::exp(middle + (2 * ups - steps) * jump);
    const double paid = chance > 1e-7 ? inputs.payoff(prices.price(state)) : 0;
    if (paid > 0) total += chance * std::max(paid - european(state), 0.0);
    chance *= (steps - ups) / (ups + 1.0);
  }
  return underlying.discount(0, time) * total;
}

/// The most that a tree loses at one dividend.
double missed_value(const Inputs& inputs, int steps) {
  const auto& payments = inputs.underlying.payments();
  const double each = inputs.variance.total(inputs.maturity) / steps;
  double most = 0;
  for (std::size_t index = 0; index < std::min(payments.size(), most_dividends_tried); ++index) {
    const double date = payments[index].time;
    const double before = std::floor(inputs.variance.total(date) / each + 1e-6);
    if (before >= steps_for_lognormal) break;
    const double last = std::min(inputs.variance.time_of_total(before * each), date);
    // Only the first few steps are too few to reach the prices at which the holder exercises.
    const int taken = before <= 8 ? static_cast<int>(before) : steps_for_lognormal;
    most = std::max(most, value_of_chance(inputs, date, steps_for_lognormal) -
                              value_of_chance(inputs, last, taken));
  }
  return most;
}

}  // namespace

void warn_of_missed_exercise(const Inputs& inputs, const Tree& method, Result& result) {
  if (!inputs.product.is_american() || !inputs.underlying.has_dividends() ||
      !inputs.payoff.is_call() || inputs.product.knock == Knock::in) {
    return;
  }
  const Problem with_closed_form = inputs.underlying.has_spot_dividends()
                                       ? with_proportional_dividends(inputs.problem)
                                       : inputs.problem;
  const Inputs estimated(with_closed_form);
  const auto missed_at = [&](int steps) {
    return missed_value(estimated, steps_used(method.lattice, steps));
  };
  try {
    const double missed = missed_at(method.steps);
    const double allowed = allowed_error(inputs.problem, result.price);
    // A third of the usual error is all that is left over for this one.
    if (!(missed > allowed + usual_error(inputs, result.price, method.steps) / 3)) return;
    const int needed = fewest_steps(method.steps, most_steps,
                                    [&](int steps) { return missed_at(steps) < allowed; });
    result.warnings.push_back(
        {"dividends", "method.steps",
         "No step falls just before a dividend, so the tree misses exercise worth about " +
             to_text(missed, 2) + ". " +
             (needed == 0
                  ? "Use another method."
                  : "It matters little if method.steps is " + std::to_string(needed) + ".")});
  } catch (const InputError&) {
    // A formula has no value at some price beyond the tree's nodes.
    return;
  }
}

}  // namespace variate::tree
