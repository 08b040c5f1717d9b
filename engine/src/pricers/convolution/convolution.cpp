#include "pricers/convolution/convolution.hpp"

#include "math/fft.hpp"
#include "pricers/convolution/recursion.hpp"
#include "pricers/convolution/warnings.hpp"
#include "variate/input_error.hpp"

namespace variate::convolution {
namespace {

void check_size(const Problem& problem, const Convolution& method) {
  // Points times fixings: about a minute for a plain run and its check on half the points.
  constexpr double most_work = 1e9;
  constexpr double runs_for_greeks = 12;
  const int fixings = static_cast<int>(problem.product.observations.size());
  const double cost = fixings * (method.control == Control::none ? 1 : 2.5) *
                      (problem.dynamics.jumps.has_value() ? 3 : 1) *
                      (problem.greeks ? runs_for_greeks : 1);
  const std::size_t limit = power_of_two_above(static_cast<std::size_t>(most_work / cost) + 1) / 2;
  if (static_cast<std::size_t>(method.points) > limit) {
    throw InputError("method.points", "method.points must be at most " + std::to_string(limit) +
                                          " for this request, which has " +
                                          std::to_string(fixings) + " fixings.");
  }
}

}  // namespace

void check_supported(const Problem& problem, const Convolution& method) {
  check_size(problem, method);
}

Result price(const Problem& problem, const Convolution& method, Recorder* recorder) {
  Setup setup{nested_sum_of(problem),
              unit_return(problem.dynamics),
              problem.dynamics.jumps.has_value(),
              {}};
  setup.windows = windows_of(setup.sum, setup.unit, setup.has_jumps);
  const bool controlled = method.control == Control::normal;
  if (recorder != nullptr)
    recorder->numbers["fixings"] = static_cast<double>(problem.product.observations.size());
  Result result;
  if (setup.sum.is_decided()) {
    // The price needs no density, but there may still be one to show.
    if (recorder != nullptr && !setup.windows.empty()) convolve(setup, method, recorder);
    result.price = setup.sum.intrinsic_value();
    if (controlled) result.plain = result.price;
    return result;
  }
  const Outcome outcome = convolve(setup, method, recorder);
  result.price = outcome.price;
  result.warnings = warnings_of(setup, method, outcome, problem.market.spot);
  if (controlled) {
    result.plain = convolve(setup, {method.points, Control::none, method.interpolation}).price;
  }
  return result;
}

}  // namespace variate::convolution
