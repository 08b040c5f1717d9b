#pragma once

#include <functional>
#include <vector>

#include "quadrature/truth.hpp"

namespace variate::testing {

inline const std::vector<Model> levy_models{
    Merton{0.2, 0.8, -0.1, 0.15}, Kou{0.16, 1, 0.4, 10, 5}, VarianceGamma{0.25, 0.2, -0.14},
    NormalInverseGaussian{9, -3, 0.5}, Cgmy{0.5, 4, 9, 0.9}};

inline const Heston skewed_heston{0.078, 1.4, 0.053, 0.56, -0.77};
inline const Bates skewed_bates{0.04, 2, 0.05, 0.4, -0.5, 0.5, -0.1, 0.15};

inline const Market plain_market{.spot = 100, .rate = 0.05, .yield = 0.02};

inline double european_value(Right right, double strike, double maturity, const Model& model,
                             const Market& market = plain_market) {
  return price({Vanilla{right, strike, maturity}, market, model, Automatic{1e-10}}).price;
}

/// Listed fixings, with today's price left out.
inline Asian listed_asian(Right right, double strike, double maturity, std::vector<double> times) {
  return {.right = right,
          .strike = strike,
          .maturity = maturity,
          .include_spot = false,
          .fixing_times = std::move(times)};
}

inline Asian with_average_strike(Asian asian) {
  asian.strike = required;
  asian.average_strike = true;
  return asian;
}

/// The tolerance must be met with a bound that holds. `accuracy` is the truth's.
inline void check_within(const Request& request, double truth, double tolerance,
                         double accuracy = 1e-8) {
  const Result result = price(by(request, Automatic{tolerance}));
  CHECK_NEAR(result.price, truth, result.error.value() + accuracy);
  CHECK_LE(result.error.value(), tolerance);
  CHECK_EQ(result.error_kind, ErrorKind::bound);
}

/// Delta, gamma and rho against differences of prices that are far tighter than `share` of each.
inline void check_greeks(Request request, double share, double tolerance = 1e-9) {
  const auto moved = [&](double spot_change, double rate_change) {
    Request other = by(request, Automatic{tolerance});
    other.greeks = false;
    other.market.spot += spot_change;
    other.market.rate = Curve(other.market.rate.flat + rate_change);
    return price(other).price;
  };
  request.greeks = true;
  const Greeks greeks = price(request).greeks.value();
  constexpr double step = 0.1;
  const double up = moved(step, 0);
  const double down = moved(-step, 0);
  const double gamma = (up + down - 2 * moved(0, 0)) / (step * step);
  const double rho = (moved(0, 1e-3) - moved(0, -1e-3)) / 2e-3;
  CHECK_NEAR(greeks.delta.value(), (up - down) / (2 * step), share);
  CHECK_NEAR(greeks.gamma.value(), gamma, share * (std::abs(gamma) + 0.01));
  CHECK_NEAR(greeks.rho.value(), rho, share * (std::abs(rho) + 1));
}

}  // namespace variate::testing
