#include "support/two_assets.hpp"

namespace variate::testing {
namespace {

void check_bound(const Request& request, double expected, double tolerance) {
  const Result result = price(by(request, Automatic{tolerance}));
  CHECK(result.algorithm == "two-factor grid");
  CHECK_NEAR(result.price, expected, *result.error);
}

TEST_CASE("auto's bound holds where two factors reduce to one") {
  Draws draws(3);
  for (int trial = 0; trial < 4; ++trial) {
    const Exercise exercise =
        trial % 2 == 0 ? american : Exercise{ExerciseStyle::bermudan, {draws.uniform(0.1, 0.9)}};
    const ExchangeOption option(draws.uniform(0.1, 0.6), draws.uniform(0.1, 0.6),
                                draws.uniform(-1, 1), 1, exercise);
    const double expected = price(option.vanilla).price;
    check_bound(option.basket, expected, 2e-3);
    Request steady = option.vanilla;
    const double volatility = std::get<BlackScholes>(steady.model).volatility.flat;
    steady.model = HullWhite{volatility * volatility, 0};
    check_bound(steady, expected, 2e-3);
  }
}

TEST_CASE("auto's bound holds where the drift hides the value of waiting between two nodes") {
  const ExchangeOption option(0.003, 0.004, 0, 50);
  check_bound(option.basket, price(option.vanilla).price, 1);
}

TEST_CASE("auto's bound holds just outside the exercise region, where small grids all exercise") {
  for (const double spot : {81.1, 81.3, 81.5, 81.7}) {
    Request put{
        Vanilla{Right::put, 100, 1, american}, {.spot = spot, .rate = 0.05}, BlackScholes{0.2}};
    const double expected = price(put).price;
    put.model = HullWhite{0.04, 0};
    check_bound(put, expected, 2e-3);
    check_bound({Basket{Right::call, 0, 1, Combine::sum, {-1, 1}, american},
                 {.rate = 0.03, .assets = {{spot}, {100, 0.05}}},
                 Correlated{{0.16, 0.12}, {{1, 0}, {0, 1}}}},
                expected, 2e-3);
  }
}

TEST_CASE("auto's bound holds with a dividend that forces exercise") {
  for (int day = 0; day < 12; day += 5) {
    Request call{
        Vanilla{Right::call, 78, 0.32, american}, {.spot = 100, .rate = 0.06}, BlackScholes{0.12}};
    call.market.dividends = {{.time = 0.1 + 0.00107 * day, .amount = 6}};
    const double expected = price(call).price;
    call.model = HullWhite{0.12 * 0.12, 0};
    check_bound(call, expected, 2e-3);
  }
}

TEST_CASE("auto's bound holds where exercise is best on one date") {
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
    check_bound(request, expected, 2e-3);
  }
}

}  // namespace
}  // namespace variate::testing
