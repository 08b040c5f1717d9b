#include <utility>

#include "cases.hpp"

// Options that pay most where two prices are equal, and may be exercised on that line alone.

namespace variate::testing {
namespace {

Request on_minimum(double strike, const Market& market, double first, double second,
                   double correlation) {
  return {Basket{Right::call, strike, 1, Combine::min, {}, american}, market,
          Correlated{{first, second}, {{1, correlation}, {correlation, 1}}}};
}

Request beside_the_ridge() {
  return on_minimum(70, {.rate = 0.05, .assets = {{100}, {100.5}}}, 0.4, 0.2, 0);
}

/// With no positive yield a capped call is exercised at its cap and nowhere else (Broadie and
/// Detemple 1995), which makes it a barrier option with a closed form.
Request capped_call(double spot, double strike, double cap, double rate, double yield,
                    double volatility) {
  return {Barrier{Right::call, strike, 1, BarrierType::up_and_out, cap, cap - strike},
          {.spot = spot, .rate = rate, .yield = yield},
          BlackScholes{volatility}};
}

void check_ridge(const Request& request, double expected, double accuracy = 0) {
  const Result result = price(by(request, Automatic{0.01}));
  CHECK_NEAR(result.price, expected, *result.error + accuracy);
  CHECK_LE(*result.error, 0.01);
  const Result tree = price(by(request, Tree{100}));
  CHECK_NEAR(tree.price / expected, 1, 2e-3);
  CHECK(tree.warnings.empty());
}

// These three are from explicit finite differences in the prices' log ratio and mean log, with 20
// and 40 nodes to a deviation, extrapolated. The accuracy is the size of that extrapolation.

TEST_CASE("a call on the minimum just beside its ridge is worth more than exercise") {
  check_ridge(beside_the_ridge(), 30.16182, 1e-5);
}

TEST_CASE("a put on the maximum has a ridge too") {
  Request request =
      on_minimum(133, {.rate = 0.05, .assets = {{100, 0.04}, {101.3}}}, 0.19, 0.49, 0.45);
  request.contract = Basket{Right::put, 133, 1, Combine::max, {}, american};
  check_ridge(request, 32.42631, 2e-5);
}

TEST_CASE("a Bermudan on the minimum converges evenly") {
  Request request =
      on_minimum(102, {.rate = 0.08, .assets = {{100, 0.04}, {107, 0.04}}}, 0.12, 0.12, -0.11);
  const Exercise quarters{ExerciseStyle::bermudan, {0.0625, 0.125, 0.1875}};
  request.contract = Basket{Right::call, 102, 0.25, Combine::min, {}, quarters};
  check_ridge(request, 1.25642, 3e-4);
}

TEST_CASE("a call on the minimum with a constant price is a capped call") {
  for (const double spot : {80.0, 99.0, 119.9}) {
    CAPTURE(spot);
    const Market market{.rate = 0.06, .assets = {{spot}, {120, 0.06}}};
    check_ridge(on_minimum(90, market, 0.3, 0, 0),
                price(capped_call(spot, 90, 120, 0.06, 0, 0.3)).price);
  }
}

TEST_CASE("with no strike it is a capped call in units of the second asset, whatever the weights") {
  for (const double correlation : {-1.0, -0.3, 0.7, 1.0}) {
    CAPTURE(correlation);
    Request request =
        on_minimum(0, {.rate = 0.02, .assets = {{47, -0.05}, {200, 0.07}}}, 0.4, 0.15, correlation);
    std::get<Basket>(request.contract).weights = {2, 0.5};
    const double volatility = std::sqrt(0.16 + 0.0225 - 2 * correlation * 0.06);
    const double expected = price(capped_call(94, 0, 100, 0.07, -0.05, volatility)).price;
    check_ridge(request, expected);
    // The same payoff again, as a put on the larger of the two negatives.
    request.contract = Basket{Right::put, 0, 1, Combine::max, {-2, -0.5}, american};
    check_ridge(request, expected);
  }
}

TEST_CASE("a drift that carries the prices over the ridge between steps is inside the bound") {
  // The prices meet after 0.37 years, and the first rises until then.
  const Market market{.rate = 0, .assets = {{100, -0.1}, {100 * std::exp(0.074), 0.1}}};
  const Result result = price(by(on_minimum(0, market, 0.2, 0.2, 1), Automatic{0.1}));
  CHECK_NEAR(result.price, 100 * std::exp(0.037), *result.error);
}

TEST_CASE("the order of the assets changes no price") {
  for (const Exercise& exercise : {american, Exercise{ExerciseStyle::bermudan, {0.3, 0.6}}}) {
    for (const double second_spot : {100.0, 104.0}) {
      Request request =
          on_minimum(90, {.rate = 0.05, .assets = {{100}, {second_spot, 0.03}}}, 0.4, 0.2, 0.3);
      std::get<Basket>(request.contract).exercise = exercise;
      request.method = Tree{20, Lattice::crr, {Control::european}};
      const double expected = price(request).price;
      std::swap(request.market.assets[0], request.market.assets[1]);
      std::get<Correlated>(request.model).volatilities = {0.2, 0.4};
      CHECK_NEAR(price(request).price, expected, 1e-10);
    }
  }
}

TEST_CASE("Greeks beside the ridge are those of today's side") {
  Request request =
      on_minimum(0, {.rate = 0.02, .assets = {{99, -0.05}, {100, 0.07}}}, 0.3, 0.4, 0);
  Request capped = capped_call(99, 0, 100, 0.07, -0.05, 0.5);
  request.greeks = capped.greeks = true;
  const Result expected = price(capped);
  const Result result = price(by(request, Tree{150}));
  const double delta = *expected.greeks->delta;
  CHECK_NEAR(result.asset_greeks[0].delta, delta, 1e-3);
  CHECK_NEAR(result.asset_greeks[0].gamma / *expected.greeks->gamma, 1, 0.03);
  CHECK_NEAR(result.asset_greeks[0].vega, *expected.greeks->vega * 0.3 / 0.5, 0.01);
  // The value is homogeneous in the two prices.
  CHECK_NEAR(result.asset_greeks[1].delta, (expected.price - 99 * delta) / 100, 1e-3);
  CHECK(result.warnings.empty());
  request.market.assets[0].spot = 100;
  CHECK(warns(price(by(request, Tree{50})), "rough-greeks"));
}

}  // namespace
}  // namespace variate::testing
