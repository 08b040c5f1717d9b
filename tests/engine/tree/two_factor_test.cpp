#include "cases.hpp"
#include "support/two_assets.hpp"

namespace variate::testing {
namespace {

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

}  // namespace
}  // namespace variate::testing
