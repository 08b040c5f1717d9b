#include "pricers/convolution/convolution.hpp"

#include "math/fft.hpp"
#include "pricers/convolution/recursion.hpp"
#include "pricers/convolution/warnings.hpp"
#include "problem/work.hpp"

namespace variate::convolution {

void check_supported(const Problem& problem, const Convolution& method) {
  // For each point and fixing, in a plain run and its check on half the points.
  constexpr double plain_work = 60;
  constexpr double runs_for_greeks = 12;
  const double work_per_point =
      plain_work * static_cast<double>(problem.product.observations.size()) *
      (method.control == Control::none ? 1 : 2.5) * (problem.dynamics.jumps ? 3 : 1) *
      (problem.greeks ? runs_for_greeks : 1);
  check_work("method.points", 8, method.points, [&](int points) {
    return work_per_point * static_cast<double>(power_of_two_above(points));
  });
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
  if (setup.sum.has_no_time_value()) {
    // The price needs no density, but there may still be one to show.
    if (recorder != nullptr && !setup.windows.empty()) convolve(setup, method, recorder);
    result.price = setup.sum.intrinsic_value();
    if (controlled) result.plain = result.price;
    return result;
  }
  const GridValue computed = convolve(setup, method, recorder);
  result.price = computed.price;
  result.warnings = warnings_of(setup, method, computed, problem.market.spot);
  if (controlled) {
    result.plain = convolve(setup, {method.points, Control::none, method.interpolation}).price;
  }
  return result;
}

}  // namespace variate::convolution
