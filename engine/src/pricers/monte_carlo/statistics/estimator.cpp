#include "pricers/monte_carlo/statistics/estimator.hpp"

#include <algorithm>
#include <cmath>

#include "math/quantiles.hpp"
#include "pricers/control/control.hpp"

// The sample mean, its control variates and its 95% interval (Glasserman 2004, section 4.1). The
// interval assumes that the mean is nearly normal: diagnostics.cpp looks for signs that it is not.

namespace variate::monte_carlo {
namespace {

/// With fewer paths than this at the conditional control's edge, a run that shows no skew has
/// usually missed it.
constexpr double fewest_at_edge = 60;

double squared_skewness(double squares, double cubes, double count) {
  return squares > 0 ? std::pow(cubes / squares, 2) * count / squares : 0;
}

/// A batch's error comes mostly from its last stratum, so it is skewed however large the batch, and
/// Student's interval covers only about 93%. This is the skewness term of the two-sided Edgeworth
/// expansion, z(z⁴ + 2z² − 3)·γ²/18n, with γ held to an exponential's.
double allowance_for_batches(const JointMoments& samples, const ControlFit& fit) {
  const Moments left = samples.along(fit.coefficients);
  return 2.12 * std::fmin(squared_skewness(left.squares(1), left.cubes(1), left.count), 4) /
         left.count;
}

/// A strong control leaves its error on a few paths, and a skewed one lets a few paths bend the
/// fit. Either narrows Student's interval by a term in γ²/n. A short run sees too little of γ, so
/// the factor is three times Edgeworth's, as measured coverage asks. A negligible term is left out.
double allowance_for_controls(const JointMoments& samples, const ControlFit& fit) {
  const Moments left = samples.along(fit.coefficients);
  if (!left.control_varies()) return 0;
  double skew = squared_skewness(left.squares(1), left.cubes(1), left.count);
  for (std::size_t control = 0; fit.explained > 0 && control < fit.coefficients.size(); ++control) {
    const Moments own = samples.with_control(control);
    if (fit.coefficients[control] != 0)
      skew += squared_skewness(own.second[2], own.third[3], own.count);
  }
  return 6.5 * std::clamp(skew / left.count - 0.005, 0.0, 1.0);
}

std::optional<double> correlation_of(const Moments& samples) {
  if (!samples.control_varies() || !(samples.second[0] > 0)) return std::nullopt;
  const double product = std::sqrt(samples.second[0]) * std::sqrt(samples.second[2]);
  return std::clamp(samples.second[1] / product, -1.0, 1.0);
}

/// From the lower confidence limit of the price to the upper one of the dual bound (Andersen and
/// Broadie 2004). Both are the simulated scheme's, so the interval also allows for its steps.
void add_interval(const Accumulator& sums, RunEstimate& estimate) {
  Result& result = estimate.result;
  Bias& bias = estimate.bias;
  double gap_error = 0;
  if (const double count = sums.gaps.count(); count > 0) {
    // Most gaps are 0, so a short run may have missed one of their usual size.
    const double squares =
        sums.gaps.products(0, 0) + sums.paths.products(0, 0) / sums.paths.count();
    gap_error = student_95(count - 1) * std::sqrt(squares / (count - 1) / count);
    bias.exercise = sums.gaps.mean(0) + bias.exercise_dates;
    const double ratio = sums.payoffs.products(0, 0) / sums.paths.products(0, 0);
    if (!result.plain && std::isfinite(ratio)) result.variance_ratio = ratio;
  }
  result.interval = {
      result.price - *result.error - bias.steps,
      result.price + bias.exercise + std::hypot(*result.error, gap_error) + bias.steps};
}

}  // namespace

Estimator::Estimator(const Problem& problem, const MonteCarlo& method, const TimeGrid& grid)
    : problem_(problem), method_(method), grid_(grid), layout_(method) {
  for (const Control kind : controls_of(method)) {
    const ControlVariate control = choose_control(problem, kind);
    if (control.is_target && !perfect_control_) perfect_control_ = exact_values_.size();
    if (kind == Control::conditional && !edged_control_ && !control.on_twin && !method.importance) {
      edged_control_ = exact_values_.size();
      edge_ = conditional_edge(control.problem, grid);
    }
    const Estimate exact = exact_value(control, grid);
    exact_values_.push_back(exact.value);
    exact_errors_.push_back(exact.error);
  }
}

RunEstimate Estimator::operator()(const Accumulator& sums) const {
  const JointMoments samples = sums.samples(layout_);
  ControlFit fit = fit_controls(sums, samples);
  const double sampled_variance = fit.variance;
  fit.variance = floored_variance(sums, fit);
  Result result{.price = samples.mean(0), .error_kind = ErrorKind::statistical};
  if (!exact_values_.empty()) apply_controls(samples, fit, result);
  const bool is_exact = perfect_control_ && fit.coefficients[*perfect_control_] == 1;
  double variance = fit.variance;
  const bool is_dual = sums.payoffs.count() > 0;
  if (!is_exact && !is_dual && is_discontinuous(problem_.product) && sums.paying > 0) {
    // The samples can agree by chance: only one stratum straddles a jump in the payoff, and no path
    // may reach a distant one. The price is still uncertain by what a path or two pays.
    variance = std::max(variance, 2 * std::pow(result.price / sums.paying, 2));
  }
  result.standard_error = std::sqrt(variance);
  result.error = error_of(samples, fit, sampled_variance, variance);
  RunEstimate estimate{result};
  const JointMoments& payoffs = is_dual ? sums.payoffs : sums.paths;
  if (!is_exact) {
    // Importance sampling narrows the payoffs without making the price less sensitive.
    const double paths = payoffs.count();
    const double sample_deviation = std::max(std::sqrt(payoffs.products(0, 0) / paths),
                                             method_.importance ? std::abs(result.price) : 0);
    estimate.diagnostic = diagnose_error_bar(problem_, method_, sums, join_controls(sums, fit));
    if (!estimate.diagnostic && edge_.share_of_paths < 1 &&
        edge_.share_of_paths * paths < fewest_at_edge) {
      estimate.diagnostic = {"few-paths",
                             "the conditional control leaves its error on too few paths",
                             "Raise method.paths."};
    }
    estimate.bias =
        estimate_bias(problem_, method_, grid_, result, sample_deviation, sums.paying / paths);
  }
  if (method_.upper_bound) add_interval(sums, estimate);
  return estimate;
}

double Estimator::floored_variance(const Accumulator& sums, const ControlFit& fit) const {
  if (!edged_control_ || perfect_control_ || layout_.batched) return fit.variance;
  // The edge is in the price only as far as the control is used.
  const double weight = std::min(std::pow(fit.coefficients[*edged_control_], 2), 1.0);
  return std::max(fit.variance, weight * edge_.variance / sums.paths.count());
}

double Estimator::error_of(const JointMoments& samples, const ControlFit& fit,
                           double sampled_variance, double variance) const {
  const double critical_value = student_95(fit.degrees_of_freedom);
  double error = layout_.batched
                     ? (critical_value + allowance_for_batches(samples, fit)) * std::sqrt(variance)
                     : std::max(critical_value * std::sqrt(variance),
                                (critical_value + allowance_for_controls(samples, fit)) *
                                    std::sqrt(sampled_variance));
  for (std::size_t control = 0; control < exact_errors_.size(); ++control) {
    error += std::abs(fit.coefficients[control]) * exact_errors_[control];
  }
  return error;
}

ControlFit Estimator::fit_controls(const Accumulator& sums, const JointMoments& samples) const {
  if (const double* given = given_coefficient(method_)) {
    return with_fixed_coefficients(samples, {*given});
  }
  std::vector<double> coefficients(exact_values_.size());
  if (perfect_control_) coefficients[*perfect_control_] = 1;
  ControlFit unfitted = with_fixed_coefficients(samples, coefficients);
  if (perfect_control_) return unfitted;
  // Far from the samples, or with a few paths deciding the slope, a regression fits noise.
  ControlSet sampled = 0;
  for (std::size_t control = 0; control < exact_values_.size(); ++control) {
    if (!is_control_unsampled(sums.paths.with_control(control), exact_values_[control]))
      sampled |= 1U << control;
  }
  if (sampled == 0) return unfitted;
  if (exact_values_.size() > 1) {
    return best_regression(samples, exact_values_, sampled, [&](const ControlFit& fit) {
      const double variance = floored_variance(sums, fit);
      return FitErrors{std::sqrt(variance), error_of(samples, fit, fit.variance, variance)};
    });
  }
  // A control on its own is shown at work unless it does real harm.
  const std::optional<ControlFit> fit = regress(samples, exact_values_, sampled);
  return fit && unfitted.variance >= harmful_variance_ratio * fit->variance ? *fit : unfitted;
}

void Estimator::apply_controls(const JointMoments& samples, const ControlFit& fit,
                               Result& result) const {
  result.plain = result.price;
  for (std::size_t control = 0; control < exact_values_.size(); ++control) {
    result.price = apply_control(result.price, {exact_values_[control], samples.mean(control + 1)},
                                 fit.coefficients[control]);
  }
  std::optional<double> ratio = with_fixed_coefficients(samples, {}).variance / fit.variance;
  if (!std::isfinite(*ratio)) ratio.reset();
  if (method_.controls.empty()) {
    result.control = {exact_values_[0], samples.mean(1), fit.coefficients[0],
                      correlation_of(samples.with_control(0)), ratio};
    return;
  }
  const std::vector<double> shares = shares_of_gain(samples, exact_values_, fit);
  for (std::size_t control = 0; control < exact_values_.size(); ++control) {
    result.controls.push_back({method_.controls[control], exact_values_[control],
                               samples.mean(control + 1), fit.coefficients[control],
                               shares[control]});
  }
  result.variance_ratio = ratio;
}

JointControl Estimator::join_controls(const Accumulator& sums, const ControlFit& fit) const {
  if (exact_values_.size() == 1) {
    return {sums.paths.with_control(0), exact_values_[0], fit.coefficients[0]};
  }
  JointControl joint{sums.paths.along(fit.coefficients)};
  for (std::size_t control = 0; control < exact_values_.size(); ++control) {
    joint.exact += fit.coefficients[control] * exact_values_[control];
    if (fit.coefficients[control] != 0) joint.coefficient = 1;
  }
  return joint;
}

std::vector<double> coefficients_of(const Result& result) {
  if (result.control) return {result.control->coefficient};
  std::vector<double> coefficients;
  for (const ListedControl& control : result.controls) coefficients.push_back(control.coefficient);
  return coefficients;
}

}  // namespace variate::monte_carlo
