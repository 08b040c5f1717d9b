#include "cases.hpp"

namespace variate::testing {
namespace {

Request two_assets(const Basket& basket, double first, double second, double correlation) {
  return {basket,
          {.rate = 0.05, .assets = {{100, 0.08}, {100, 0.03}}},
          Correlated{{first, second}, {{1, correlation}, {correlation, 1}}}};
}

/// The option to give the second asset for the first, and the vanilla of equal value: in units of
/// the second asset it is a call, with that asset's yield as the rate (Margrabe 1978).
struct ExchangeOption {
  ExchangeOption(double first, double second, double correlation, double maturity,
                 const Exercise& exercise = american)
      : basket(two_assets({Right::call, 0, maturity, Combine::sum, {1, -1}, exercise}, first,
                          second, correlation)),
        vanilla{Vanilla{Right::call, 100, maturity, exercise},
                {.spot = 100, .rate = 0.03, .yield = 0.08},
                BlackScholes{std::sqrt(first * first + second * second -
                                       2 * correlation * first * second)}} {}

  Request basket;
  Request vanilla;
};

void check_bound(const Request& request, double expected, double tolerance) {
  const Result result = price(by(request, Automatic{tolerance}));
  CHECK(result.algorithm == "extrapolated lattice");
  CHECK_NEAR(result.price, expected, *result.error);
}

TEST_CASE("the five-branch lattice converges to the European baskets") {
  for (const Combine combine : {Combine::sum, Combine::max, Combine::min}) {
    for (const Right right : {Right::call, Right::put}) {
      const Request request = two_assets({right, 80, 1, combine, {0.9, 0.7}}, 0.2, 0.35, -0.4);
      CHECK_NEAR(price(by(request, Tree{100})).price, true_price(request), 0.03);
    }
  }
}

TEST_CASE("an American exchange option has its vanilla's price and Greeks") {
  ExchangeOption option(0.3, 0.4, 0.2, 1);
  option.basket.greeks = option.vanilla.greeks = true;
  const Result expected = price(option.vanilla);
  const Result result = price(by(option.basket, Tree{80, Lattice::crr, {Control::european}}));
  CHECK_NEAR(result.price, expected.price, 0.015);
  CHECK_NEAR(result.asset_greeks[0].delta, *expected.greeks->delta, 3e-3);
  CHECK_NEAR(result.asset_greeks[1].gamma, *expected.greeks->gamma, 1e-4);
  const double volatility = std::get<BlackScholes>(option.vanilla.model).volatility.flat;
  CHECK_NEAR(result.asset_greeks[0].vega, *expected.greeks->vega * (0.3 - 0.08) / volatility, 0.1);
}

TEST_CASE("a correlation near 1 warns of its negative probability") {
  CHECK(warns(price(by(ExchangeOption(0.2, 0.5, 1, 1).basket, Tree{50})), "probability"));
}

TEST_CASE("the six-branch lattice converges to Hull and White's European") {
  for (const double xi : {0.0, 0.5, 2.0}) {
    Request request = usual_option(Right::put, {});
    request.model = HullWhite{0.04, xi};
    request.market.dividends = {{.time = 0.4, .amount = 2}};
    CHECK_NEAR(price(by(request, Tree{120})).price, true_price(request), 0.02);
    request.contract = Digital{Right::call, 105, 1};
    CHECK_NEAR(price(by(request, Tree{120})).price, true_price(request), 0.003);
  }
}

TEST_CASE("auto's bound holds where two factors reduce to one") {
  Draws draws(3);
  for (int trial = 0; trial < 4; ++trial) {
    const Exercise exercise =
        trial % 2 == 0 ? american : Exercise{ExerciseStyle::bermudan, {draws.uniform(0.1, 0.9)}};
    const ExchangeOption option(draws.uniform(0.1, 0.6), draws.uniform(0.1, 0.6),
                                draws.uniform(-1, 1), 1, exercise);
    const double expected = price(option.vanilla).price;
    check_bound(option.basket, expected, 0.2);
    Request steady = option.vanilla;
    const double volatility = std::get<BlackScholes>(steady.model).volatility.flat;
    steady.model = HullWhite{volatility * volatility, 0};
    check_bound(steady, expected, 0.2);
  }
}

TEST_CASE("auto's bound holds where the drift hides the value of waiting from every lattice") {
  const ExchangeOption option(0.003, 0.004, 0, 50);
  check_bound(option.basket, price(option.vanilla).price, 1);
}

TEST_CASE(
    "auto's bound holds just outside the exercise region, where small lattices all exercise") {
  for (const double spot : {81.1, 81.3, 81.5, 81.7}) {
    Request put{
        Vanilla{Right::put, 100, 1, american}, {.spot = spot, .rate = 0.05}, BlackScholes{0.2}};
    const double expected = price(put).price;
    put.model = HullWhite{0.04, 0};
    check_bound(put, expected, 0.05);
    check_bound({Basket{Right::call, 0, 1, Combine::sum, {-1, 1}, american},
                 {.rate = 0.03, .assets = {{spot}, {100, 0.05}}},
                 Correlated{{0.16, 0.12}, {{1, 0}, {0, 1}}}},
                expected, 0.05);
  }
}

TEST_CASE("auto's bound holds wherever a dividend falls between the steps") {
  for (int day = 0; day < 12; ++day) {
    Request call{
        Vanilla{Right::call, 78, 0.32, american}, {.spot = 100, .rate = 0.06}, BlackScholes{0.12}};
    call.market.dividends = {{.time = 0.1 + 0.00107 * day, .amount = 6}};
    const double expected = price(call).price;
    call.model = HullWhite{0.12 * 0.12, 0};
    check_bound(call, expected, 0.3);
  }
}

TEST_CASE("auto's bound holds where exercise is best on a date that no step is near") {
  Request turning{Vanilla{Right::call, 75, 0.216, american},
                  {.spot = 100, .rate = Curve({{0.17, 0.09}, {0.216, 0.025}})},
                  BlackScholes{0.14}};
  Request soon{Vanilla{Right::call, 90, 1, american}, {.spot = 100, .rate = 0}, BlackScholes{0.14}};
  soon.market.dividends = {{.time = 0.002, .amount = 1.2}};
  Request put = turning;
  put.contract = Vanilla{Right::put, 130, 0.216, american};
  put.market.rate = Curve({{0.17, -0.04}, {0.216, 0.01}});
  for (Request request : {turning, soon, put}) {
    const double expected = price(request).price;
    request.model = HullWhite{0.14 * 0.14, 0};
    check_bound(request, expected, 0.3);
  }
}

}  // namespace
}  // namespace variate::testing
