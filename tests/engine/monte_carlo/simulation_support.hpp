#pragma once

#include "support/support.hpp"

namespace variate::testing {

inline const Market usual_market{.spot = 100, .rate = 0.05, .yield = 0.02};
inline const Vanilla usual_call{Right::call, 100, 1};
inline const Heston usual_heston{0.04, 2, 0.05, 0.5, -0.7};

/// The call of Chiu, Dai and Lin's Asian examples, with 12 fixings.
inline Request asian_call(const Method& method) {
  return {Asian{.strike = 100, .maturity = 1, .fixings = 12},
          {.spot = 100, .rate = 0.05},
          BlackScholes{0.5},
          method};
}
inline constexpr double asian_call_value = 12.1126098687;

inline MonteCarlo sobol(int paths, Control control = Control::none) {
  return {.paths = paths, .control = control, .sampling = Sampling::sobol};
}

inline MonteCarlo sobol_on_steps(int paths, int steps, Control control = Control::none) {
  return {.paths = paths, .control = control, .sampling = Sampling::sobol, .steps = steps};
}

inline double true_price(const Request& request) { return price(by(request, Automatic{})).price; }

/// Within four standard errors, and with an error bar narrow enough for that to mean something.
inline void check_agrees(const Result& result, double truth) {
  CHECK_NEAR(result.price, truth, 4 * result.standard_error.value());
  CHECK_LT(result.standard_error.value(), 0.03 * std::abs(truth));
}

inline void check_agrees(const Request& request) {
  check_agrees(price(request), true_price(request));
}

}  // namespace variate::testing
