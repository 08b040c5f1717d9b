#include "math/normal.hpp"
#include "support/support.hpp"

namespace variate::testing {

TEST_CASE("CEV with beta 0 is Bachelier's model less its reflection in 0") {
  const auto bachelier = [](double moneyness, double deviation) {
    return moneyness * normal_cdf(moneyness / deviation) +
           deviation * normal_density(moneyness / deviation);
  };
  for (const double strike : {0.0, 20.0, 100.0, 250.0}) {
    const Result result =
        price({Vanilla{Right::call, strike, 4}, {.spot = 100, .rate = 0.0}, Cev{40, 0}});
    CHECK_NEAR(result.price, bachelier(100 - strike, 80) - bachelier(-100 - strike, 80), 1e-11);
    CHECK(result.proven);
  }
}

TEST_CASE("CEV tends to Black-Scholes as beta nears 1, with curves and dividends") {
  const Market market{.spot = 100,
                      .rate = Curve({{0.5, 0.02}, {2, 0.06}}),
                      .yield = 0.01,
                      .dividends = {{0.3, 2}, {0.8, {}, 0.03}}};
  for (const Contract& contract :
       {Contract{Vanilla{Right::put, 95, 1.5}}, Contract{Digital{Right::call, 95, 1.5}},
        Contract{Digital{Right::put, 95, 1.5, DigitalPayment::asset}}}) {
    const auto at = [&](double gap) {
      return price({contract, market, Cev{0.3 * std::pow(100, gap), 1 - gap}, Analytic{}}).price;
    };
    // The difference is smooth in 1 − beta, so two values extrapolate to the limit.
    CHECK_NEAR(2 * at(0.001) - at(0.002), price({contract, market, BlackScholes{0.3}}).price, 1e-5);
  }
}

}  // namespace variate::testing
