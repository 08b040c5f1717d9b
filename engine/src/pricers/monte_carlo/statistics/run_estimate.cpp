#include "pricers/monte_carlo/statistics/run_estimate.hpp"

#include "request/text.hpp"

namespace variate::monte_carlo {

Result with_warnings(const RunEstimate& estimate) {
  Result result = estimate.result;
  if (const auto& diagnostic = estimate.diagnostic) {
    result.warnings.push_back(
        {diagnostic->code, diagnostic->field, diagnostic->sentence() + " " + diagnostic->advice});
  }
  if (const double ratio = result.control ? result.control->variance_ratio.value_or(1) : 1;
      ratio < harmful_variance_ratio) {
    result.warnings.push_back(
        {"harmful-control", "method.control",
         "With this coefficient the control adds noise: the price is more accurate without it. Set "
         "method.coefficient to \"optimal\", or change method.control."});
  }
  const Bias& bias = estimate.bias;
  if (bias.steps > result.standard_error) {
    const std::string advice =
        bias.sufficient_steps ? "Raise method.steps to about " + to_text(*bias.sufficient_steps) +
                                    " to bring that under the standard error."
                              : "Raise method.steps to reduce it.";
    result.warnings.push_back(
        {"step-bias", "method.steps",
         "The time steps may bias the price by as much as " + to_text(bias.steps, 2) +
             ", on a cautious estimate. The error bar leaves that out. " + advice});
  }
  if (bias.exercise > result.standard_error && result.interval) {
    result.warnings.push_back(
        {"exercise-bias", "contract.exercise",
         "The exercise rule is imperfect, so the price may be too low by up to " +
             to_text(bias.exercise, 2) +
             ". The interval allows for that, but the error bar does not."});
  } else if (bias.exercise > result.standard_error) {
    result.warnings.push_back({"exercise-bias", "contract.exercise",
                               "Longstaff-Schwartz follows an imperfect exercise rule on a finite "
                               "set of dates, so the price is biased low, perhaps by " +
                                   to_text(bias.exercise, 2) + ". The error bar leaves that out."});
  }
  return result;
}

}  // namespace variate::monte_carlo
