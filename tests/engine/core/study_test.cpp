#include "math/normal.hpp"
#include "support/support.hpp"

namespace variate::testing {

TEST_CASE("bumped Greeks match those of a power payoff") {
  // S² is worth S²·e^((r − 2q + σ²)T).
  const Result result = price({Formula{"S^2", 2},
                               {.spot = 10, .rate = 0.05, .yield = 0.01},
                               BlackScholes{0.3},
                               Automatic{},
                               true});
  const double value = 100 * std::exp(0.24);
  CHECK_NEAR(*result.greeks->delta / (value / 5), 1, 1e-7);
  CHECK_NEAR(*result.greeks->gamma / (value / 50), 1, 1e-7);
  CHECK_NEAR(*result.greeks->theta / (-0.12 * value), 1, 1e-5);
  CHECK_NEAR(*result.greeks->vega / (1.2 * value), 1, 1e-5);
  CHECK_NEAR(*result.greeks->rho / (2 * value), 1, 1e-5);
}

TEST_CASE("theta holds a curve's forwards fixed, and so meets the Black-Scholes equation") {
  const Market market{
      .spot = 100, .rate = Curve({{0.5, 0.02}, {2, 0.06}}), .yield = Curve({{1, 0.01}, {3, 0.02}})};
  const Result result = price({Formula{"max(S - 105, 0)", 1.5}, market,
                               BlackScholes{Curve({{0.25, 0.4}, {2, 0.25}})}, Automatic{}, true});
  const Greeks& greeks = *result.greeks;
  CHECK_NEAR(*greeks.theta,
             0.02 * result.price - 0.01 * 100 * *greeks.delta - 0.08 * 1e4 * *greeks.gamma, 1e-4);
}

TEST_CASE("a European's implied volatility reprices it to rounding at any moneyness") {
  Draws draws(2);
  for (int trial = 0; trial < 300; ++trial) {
    const double maturity = draws.log_uniform(1e-4, 30);
    const double volatility = draws.log_uniform(0.01, 2);
    const double strike =
        100 * std::exp(draws.uniform(-6, 6) * std::min(volatility * std::sqrt(maturity), 2.0));
    Request request{Vanilla{draws.right(), strike, maturity},
                    {.spot = 100, .rate = 0.03, .yield = 0.02},
                    BlackScholes{volatility}};
    const double quote = price(request).price;
    request.model = BlackScholes{implied_volatility(request, quote)};
    CHECK_NEAR(price(request).price, quote, 1e-13 * std::max(100.0, strike));
  }
}

TEST_CASE("implied volatility is the lower of two, and an error gives the range") {
  // With no rates the digital is N(−k/σ − σ/2), which takes the same value at σ and 2k/σ.
  const Request digital{
      Digital{Right::call, 100 * std::exp(0.08), 1}, {.spot = 100, .rate = 0.0}, BlackScholes{0.3}};
  CHECK_NEAR(implied_volatility(digital, normal_cdf(-0.1 - 0.4)), 0.2, 1e-9);
  CHECK_NEAR(implied_volatility(digital, normal_cdf(-0.08 / 0.401 - 0.2005)), 0.16 / 0.401, 1e-6);
  const Request call{Vanilla{Right::call, 90, 1}, {.spot = 100, .rate = 0.0}, BlackScholes{0.3}};
  CHECK(implied_volatility(call, 10) == 0);
  CHECK_THROWS_WITH_AS(
      implied_volatility(call, 9),
      "price must be from 10 to 100, which is what volatilities from 0 to 2000% reach, not 9.",
      InputError);
}

}  // namespace variate::testing
