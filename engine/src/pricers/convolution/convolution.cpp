#include "pricers/convolution/convolution.hpp"

#include "math/fft.hpp"
#include "math/richardson.hpp"
#include "pricers/convolution/recursion.hpp"
#include "pricers/convolution/warnings.hpp"
#include "problem/work.hpp"
#include "variate/input_error.hpp"

namespace variate::convolution {
namespace {

/// A continuous average is extrapolated from the trapezoid rule at this level and the one before.
constexpr int continuous_level = 3;

Result price_fixings(const Problem& problem, const Convolution& method, int level,
                     Recorder* recorder) {
  Setup setup{
      nested_sum_of(problem, level), unit_return(problem), problem.dynamics.jumps.has_value(), {}};
  setup.windows = windows_of(setup.sum, setup.unit, setup.has_jumps);
  const bool controlled = method.control == Control::normal;
  Result result;
  if (setup.sum.has_no_time_value()) {
    // The price needs no density, but there may still be one to show.
    if (recorder != nullptr && !setup.windows.empty()) convolve(setup, method, recorder);
    result.price = setup.sum.intrinsic_value();
    if (controlled) result.plain = result.price;
    return result;
  }
  const GridValue computed = convolve(setup, method, recorder);
  result.price = computed.price;
  if (level == continuous_level) {
    result.warnings = warnings_of(setup, method, computed, problem.market.spot);
  }
  if (controlled) {
    result.plain = convolve(setup, {method.points, Control::none, method.interpolation}).price;
  }
  return result;
}

double fixing_count(const Problem& problem) {
  return static_cast<double>(fixings_of(problem, continuous_level).dates.size());
}

}  // namespace

void check_supported(const Problem& problem, const Convolution& method) {
  if (!has_nested_sum(problem)) {
    throw InputError("method.kind",
                     "Convolution does not handle an average strike with these dividends under the "
                     "\"forward\" model.");
  }
  // For each point and fixing, in a plain run and its check on half the points.
  constexpr double plain_work = 60;
  constexpr double runs_for_greeks = 12;
  const double work_per_point =
      plain_work * fixing_count(problem) * (problem.product.observations.empty() ? 1.5 : 1) *
      (method.control == Control::none ? 1 : 2.5) * (problem.dynamics.jumps ? 3 : 1) *
      (problem.greeks ? runs_for_greeks : 1);
  check_work("method.points", 8, method.points, [&](int points) {
    return work_per_point * static_cast<double>(power_of_two_above(points));
  });
}

Result price(const Problem& problem, const Convolution& method, Recorder* recorder) {
  if (recorder != nullptr) recorder->numbers["fixings"] = fixing_count(problem);
  Result result = price_fixings(problem, method, continuous_level, recorder);
  if (!problem.product.observations.empty()) return result;
  const Result coarser = price_fixings(problem, method, continuous_level - 1, nullptr);
  result.price = richardson_limit(result.price, coarser.price, 4);
  if (result.plain) result.plain = richardson_limit(*result.plain, *coarser.plain, 4);
  return result;
}

}  // namespace variate::convolution
