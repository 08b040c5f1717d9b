#include "pricers/monte_carlo/statistics/estimator.hpp"

#include <algorithm>
#include <cmath>

#include "math/quantiles.hpp"
#include "pricers/control/control.hpp"

// The sample mean, its control variate and its 95% interval (Glasserman 2004, section 4.1). The
// interval assumes that the mean is nearly normal: diagnostics.cpp looks for signs that it is not.

namespace variate::monte_carlo {
namespace {

/// A batch's error comes mostly from its last stratum, so it is skewed however large the batch, and
/// Student's interval covers only about 93%. This is the skewness term of the two-sided Edgeworth
/// expansion, z(z⁴ + 2z² − 3)·γ²/18n, with γ held to an exponential's.
double allowance_for_skew(const Moments& samples, double coefficient) {
  const double squares = samples.squares(coefficient);
  const double skewness = samples.cubes(coefficient) / squares * std::sqrt(samples.count / squares);
  return squares > 0 ? 2.12 * std::fmin(skewness * skewness, 4) / samples.count : 0;
}

}  // namespace

Estimator::Estimator(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid)
    : problem_(problem), method_(method), grid_(grid), layout_(method) {
  if (method.control == Control::none) return;
  const ControlVariate control = choose_control(problem, method.control);
  exact_ = exact_value(control);
  control_is_target_ = control.is_target;
}

RunEstimate Estimator::operator()(const Accumulator& sums) const {
  const Moments samples = sums.samples(layout_);
  Result result{.price = samples.target, .error_kind = ErrorKind::statistical};
  auto [variance, degrees_of_freedom] =
      exact_
          ? use_control(sums, samples, result)
          : std::pair(samples.squares(0) / (samples.count - 1) / samples.count, samples.count - 1);
  const double coefficient = exact_ ? result.control->coefficient : 0;
  const bool is_exact = control_is_target_ && coefficient == 1;
  if (!is_exact && is_discontinuous(problem_.product) && sums.paying > 0) {
    // The samples can agree by chance: only one stratum straddles a jump in the payoff, and no path
    // may reach a distant one. The price is still uncertain by what a path or two pays.
    variance = std::max(variance, 2 * std::pow(result.price / sums.paying, 2));
  }
  result.standard_error = std::sqrt(variance);
  const double critical_value = student_95(degrees_of_freedom) +
                                (layout_.batched ? allowance_for_skew(samples, coefficient) : 0);
  result.error =
      critical_value * std::sqrt(variance) + (exact_ ? std::abs(coefficient) * exact_->error : 0);
  if (is_exact) return {result};
  // Importance sampling narrows the payoffs without making the price less sensitive.
  const double sample_deviation = std::max(std::sqrt(sums.paths.squares(0) / sums.paths.count),
                                           method_.importance ? std::abs(result.price) : 0);
  return {result, diagnose_error_bar(problem_, method_, sums, result),
          estimate_bias(problem_, method_, grid_, result, sample_deviation,
                        sums.paying / sums.paths.count)};
}

std::pair<double, double> Estimator::use_control(const Accumulator& sums, const Moments& samples,
                                                 Result& result) const {
  const double count = samples.count;
  const double plain_variance = samples.squares(0) / (count - 1) / count;
  const double gap = exact_->value - samples.control;
  const double* given = method_.coefficient ? std::get_if<double>(&*method_.coefficient) : nullptr;
  ControlReport report{exact_->value, samples.control,
                       given != nullptr     ? *given
                       : control_is_target_ ? 1
                                            : 0};
  double variance = samples.squares(report.coefficient) / (count - 1) / count;
  double degrees_of_freedom = count - 1;
  if (given == nullptr && !control_is_target_ && samples.control_varies() && count > 3) {
    // A fit is a regression line read at the exact value, which adds its slope's uncertainty. Far
    // from the samples, or with a few paths deciding the slope, it fits noise and the control is
    // left out.
    const double slope = samples.second[1] / samples.second[2];
    const double fitted_variance =
        samples.squares(slope) / (count - 2) * (1 / count + gap * gap / samples.second[2]);
    if (plain_variance >= harmful_variance_ratio * fitted_variance &&
        !is_control_unsampled(sums.paths, exact_->value)) {
      report.coefficient = slope;
      variance = fitted_variance;
      degrees_of_freedom = count - 2;
    }
  }
  if (samples.control_varies() && samples.second[0] > 0) {
    const double product = std::sqrt(samples.second[0]) * std::sqrt(samples.second[2]);
    report.correlation = std::clamp(samples.second[1] / product, -1.0, 1.0);
  }
  if (std::isfinite(plain_variance / variance)) report.variance_ratio = plain_variance / variance;
  result.plain = samples.target;
  result.price =
      apply_control(samples.target, {report.exact, report.numerical}, report.coefficient);
  result.control = report;
  return {variance, degrees_of_freedom};
}

}  // namespace variate::monte_carlo
