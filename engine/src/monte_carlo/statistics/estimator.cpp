#include "monte_carlo/statistics/estimator.hpp"

#include <cmath>

#include "contracts/terms.hpp"
#include "control/control.hpp"
#include "math/quantiles.hpp"
#include "monte_carlo/processes/dynamics.hpp"
#include "monte_carlo/statistics/bias.hpp"
#include "request/text.hpp"

namespace variate::monte_carlo {
namespace {

/// Fewer paths than this give no normal mean.
constexpr double fewest_paths = 30;

/// Whether a sum of squares is more than the rounding of its terms.
bool varies(double squares, double count, double mean) {
  return squares > 1e-28 * count * mean * mean;
}

/// Whether a few paths hold the variance. The count over the squared skewness is, for a rare
/// payment, the number of paths that make it; the interval's coverage falls off below about 10.
bool is_skewed(const Moments& paths, double coefficient) {
  const double squares = paths.squares(coefficient);
  return std::abs(paths.cubes(coefficient)) / squares > std::sqrt(squares / 10);
}

bool is_far_from(double expected, double mean, double squares, double count) {
  constexpr double most_deviations = 5;
  return std::abs(mean - expected) >
         most_deviations * std::sqrt(squares) / count + 1e-9 * std::abs(expected);
}

/// Whether the payoff can go on growing with an asset's price.
bool is_unbounded(const Contract& contract) {
  return std::visit(Overloaded{[](const Formula& /*formula*/) { return true; },
                               [](const Digital& digital) {
                                 return digital.right == Right::call &&
                                        digital.pays == DigitalPayment::asset;
                               },
                               [](const Barrier& barrier) {
                                 return barrier.right == Right::call &&
                                        barrier.barrier != BarrierType::up_and_out;
                               },
                               [](const Lookback& lookback) {
                                 return lookback.right == Right::call || !lookback.strike;
                               },
                               [](const Basket& basket) {
                                 return basket.right == Right::call ||
                                        std::any_of(basket.weights.begin(), basket.weights.end(),
                                                    [](double weight) { return weight < 0; });
                               },
                               [](const auto& terms) { return terms.right == Right::call; }},
                    contract);
}

}  // namespace

Estimator::Estimator(const Problem& problem, const MonteCarlo& method, const Timeline& timeline)
    : problem_(problem), method_(method), timeline_(timeline), layout_(method) {
  if (method.control == Control::none) return;
  const ControlVariate control = choose_control(problem, method.control);
  exact_ = exact_value(control);
  control_is_target_ = control.is_target;
}

Result Estimator::operator()(const Tally& tally) const {
  const Moments samples = tally.samples(layout_);
  Result result{.price = samples.target, .error_kind = ErrorKind::statistical};
  auto [variance, freedom] =
      exact_
          ? use_control(samples, result)
          : std::pair(samples.squares(0) / (samples.count - 1) / samples.count, samples.count - 1);
  const double coefficient = exact_ ? result.control->coefficient : 0;
  const bool is_exact = control_is_target_ && coefficient == 1;
  if (layout_.batched && !is_exact && can_jump(problem_.contract) && tally.paying > 0) {
    // Only one stratum straddles a jump in the payoff, so the batches can all agree by chance.
    // The price is still uncertain by what a path or two pays.
    variance += 2 * std::pow(result.price / tally.paying, 2);
  }
  result.standard_error = std::sqrt(variance);
  result.error = student_95(freedom) * std::sqrt(variance) +
                 (exact_ ? std::abs(coefficient) * exact_->error : 0);
  if (is_exact) return result;
  if (auto doubt = doubt_error_bar(tally, result)) result.warnings.push_back(std::move(*doubt));
  // Importance sampling narrows the payoffs without making the price less sensitive.
  const double spread = std::max(std::sqrt(tally.paths.squares(0) / tally.paths.count),
                                 method_.importance ? std::abs(result.price) : 0);
  warn_of_bias(problem_, method_, timeline_, spread, result);
  return result;
}

std::pair<double, double> Estimator::use_control(const Moments& samples, Result& result) const {
  const double count = samples.count;
  const double* given = method_.coefficient ? std::get_if<double>(&*method_.coefficient) : nullptr;
  const bool control_varies = varies(samples.second[2], count, samples.control);
  const bool fitted = given == nullptr && control_varies && count > 3 && !control_is_target_;
  ControlReport report{exact_->value, samples.control, given != nullptr ? *given : 1};
  if (fitted) report.coefficient = samples.second[1] / samples.second[2];
  // A constant control says nothing of the target's error.
  if (given == nullptr && !fitted && !control_is_target_) report.coefficient = 0;

  // A fit is a regression line read at the exact value, which adds its slope's uncertainty.
  const double freedom = count - (fitted ? 2 : 1);
  const double miss = report.exact - report.numerical;
  const double leverage = 1 / count + (fitted ? miss * miss / samples.second[2] : 0);
  const double variance = samples.squares(report.coefficient) / freedom * leverage;
  if (control_varies && samples.second[0] > 0) {
    const double product = std::sqrt(samples.second[0]) * std::sqrt(samples.second[2]);
    report.correlation = std::clamp(samples.second[1] / product, -1.0, 1.0);
  }
  const double ratio = samples.squares(0) / (count - 1) / count / variance;
  if (std::isfinite(ratio)) report.variance_ratio = ratio;
  result.plain = samples.target;
  result.price =
      apply_control(samples.target, {report.exact, report.numerical}, report.coefficient);
  result.control = report;
  return {variance, freedom};
}

std::optional<Warning> Estimator::doubt_error_bar(const Tally& tally, const Result& result) const {
  const Moments& paths = tally.paths;
  const double coefficient = exact_ ? result.control->coefficient : 0;
  const auto doubt = [](const char* code, const char* field, const std::string& reason) {
    return Warning{code, field, "The error bar may be too narrow: " + reason};
  };
  if (paths.count < fewest_paths) {
    return doubt("few-paths", "method.paths", "it needs at least 30 paths, and better 1000.");
  }
  if (misses_tail(tally)) {
    return doubt("heavy-tail", "method.paths",
                 "much of the forward lies in rare high prices that the paths do not reach. Use "
                 "importance sampling, or another method.");
  }
  if (tally.paying < fewest_paths) {
    return doubt("few-paths", "method.paths",
                 to_text(tally.paying) + " of " + to_text(paths.count, 10) +
                     " paths paid anything. Use more paths" +
                     (method_.importance ? "." : ", or importance sampling."));
  }
  if (coefficient != 0 && method_.sampling != Sampling::tree &&
      is_far_from(exact_->value, paths.control, paths.second[2], paths.count)) {
    return doubt("heavy-tail", "method.control",
                 "the paths miss much of the control's own value. Use another control, or none.");
  }
  // Paths that are all exercised today agree for good reason.
  const bool agree = !varies(paths.second[0], paths.count, paths.target);
  if (agree && has_early_exercise(problem_.contract)) return std::nullopt;
  if (agree || paths.squares(coefficient) < 1e-13 * paths.second[0] ||
      is_skewed(paths, coefficient)) {
    return doubt("few-paths", "method.paths",
                 "too few paths differ from the rest to show the variance. Use more paths.");
  }
  return std::nullopt;
}

bool Estimator::misses_tail(const Tally& tally) const {
  if (!is_unbounded(problem_.contract)) return false;
  if (method_.importance) {
    // A tilt toward the payoff is not one toward the forward, so the forward is no test. Past this
    // deviation the pilot run cannot be trusted to find the tail.
    const double maturity = timeline_.back().time;
    return twin_volatility(problem_.model, maturity) * std::sqrt(maturity) > 5;
  }
  const double count = tally.paths.count;
  const double excess = tally.excess_growth / count;
  const double squares = std::max(tally.excess_growth_squares - count * excess * excess, 0.0);
  return is_far_from(1, 1 + excess, squares, count);
}

}  // namespace variate::monte_carlo
