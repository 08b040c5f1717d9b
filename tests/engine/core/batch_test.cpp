#include "math/inverse_black.hpp"
#include "pricers/analytic/black.hpp"
#include "support/support.hpp"

namespace variate::testing {

TEST_CASE("Black's inverse gives back the deviation, in and out of the money") {
  for (const double strike : {20.0, 95.0, 100.0, 100.001, 300.0}) {
    for (const double deviation : {0.4, 0.999, 1.001, 3.0, 6.0}) {
      for (const double sign : {1.0, -1.0}) {
        const double value = black(sign, 100, strike, deviation);
        CHECK_NEAR(implied_deviation(sign, 100, strike, value), deviation, 1e-11);
      }
    }
  }
}

TEST_CASE("Black's inverse is finite between its bounds, whatever the sizes") {
  constexpr double least = std::numeric_limits<double>::denorm_min();
  for (const double forward : {1e-200, 1.0, 1e200}) {
    for (const double strike : {1e-300, 1.0, 1.0 + 3e-16, 1e15}) {
      const double sign = strike >= forward ? 1 : -1;
      const double bound = std::min(forward, strike);
      CHECK_EQ(implied_deviation(sign, forward, strike, 0), 0);
      CHECK(std::isinf(implied_deviation(sign, forward, strike, bound)));
      double last = 0;
      for (const double value : {least, 1e-17 * bound, 0.5 * bound, std::nextafter(bound, 0)}) {
        const double deviation = implied_deviation(sign, forward, strike, value);
        CHECK_GT(deviation, last);
        CHECK_LT(deviation, 100);
        last = deviation;
      }
    }
  }
}

TEST_CASE("a batch refuses a bad entry in its place") {
  const Request good = hull_put(Automatic{});
  const std::vector<OrRefusal<Result>> results = price_many({Request{}, good});
  CHECK_EQ(std::get<Refusal>(results[0]).field, "contract.strike");
  const double value = std::get<Result>(results[1]).price;
  CHECK_EQ(value, price(good).price);

  const std::vector<OrRefusal<double>> volatilities = implied_volatilities(
      {good.market, {{Right::put, 50, 5.0 / 12, value, american}, {Right::put, 50, 1, 60}}});
  CHECK_NEAR(std::get<double>(volatilities[0]), 0.4, 1e-8);
  CHECK_EQ(std::get<Refusal>(volatilities[1]).field, "price");
}

TEST_CASE("a protective put is a call and a bond") {
  const PositionResult whole = price_position({.legs = {{1, Vanilla{Right::put, 100, 1}},
                                                        {1, UnderlyingAsset{}},
                                                        {-1, Vanilla{Right::call, 100, 1}}},
                                               .market = {.spot = 90, .rate = 0.05},
                                               .model = BlackScholes{0.3},
                                               .greeks = true});
  CHECK_NEAR(whole.price, 100 * std::exp(-0.05), *whole.error);
  CHECK_NEAR(*whole.greeks->delta, 0, 1e-14);
  CHECK_EQ(whole.legs.size(), 3);
}

}  // namespace variate::testing
