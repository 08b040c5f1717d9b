#pragma once

#include <functional>

#include "math/normal.hpp"
#include "math/quadrature.hpp"
#include "support/support.hpp"

namespace variate::testing {

/// E[f(X)] for a lognormal X with this mean and deviation of its logarithm, by adaptive quadrature.
inline double lognormal_mean(const std::function<double(double)>& function, double mean,
                             double deviation, const std::vector<double>& kinks = {}) {
  std::vector<double> breaks{-10, -3, -1, 0, 1, 3, 10 + deviation};
  for (const double kink : kinks) {
    breaks.push_back(std::log(kink / mean) / deviation + 0.5 * deviation);
  }
  std::sort(breaks.begin(), breaks.end());
  const auto integrand = [&](double z) {
    return function(mean * std::exp(deviation * (z - 0.5 * deviation))) * normal_density(z);
  };
  return integrate(integrand, breaks, 1e-13 * mean).value;
}

/// The default tolerance must be met, and the bound must hold both there and at a loose one.
inline void check_bound(Request request, double truth, double accuracy = 1e-10) {
  const Result result = price(request);
  CHECK_NEAR(result.price, truth, result.error.value() + accuracy);
  CHECK_FALSE(warns(result, "tolerance"));
  CHECK_EQ(result.error_kind, ErrorKind::bound);
  request.method = Automatic{1e-3 * request.market.spot};
  const Result loose = price(request);
  CHECK_NEAR(loose.price, truth, loose.error.value() + accuracy);
}

/// As `check_bound`, against a run that is ten thousand times tighter.
inline void check_against_tighter(const Request& request) {
  Request tight = request;
  tight.method = Automatic{1e-11 * request.market.spot};
  const Result truth = price(tight);
  check_bound(request, truth.price, truth.error.value());
}

}  // namespace variate::testing
