#include "support/support.hpp"

namespace variate::testing {
namespace {

double without_volatility(const Contract& contract, const Market& market) {
  return price({contract, market, BlackScholes{0.0}}).price;
}

}  // namespace

TEST_CASE("zero maturity gives the payoff") {
  const auto now = [](const Contract& contract) {
    return price({contract, {.spot = 110, .rate = 0.05}, BlackScholes{0.3}}).price;
  };
  CHECK(now(Vanilla{Right::call, 100, 0, american}) == 10);
  CHECK(now(Digital{Right::call, 110, 0}) == 0.5);
  CHECK(now(Barrier{Right::call, 100, 0, BarrierType::up_and_in, 120, 3}) == 3);
  CHECK(now(Asian{Right::put, 120, 0, Average::arithmetic, 3, true, PastFixings{4, 100}}) == 15);
  CHECK(now(Lookback{Right::put, std::nullopt, 0}) == 0);
  CHECK(now(Formula{"S^2", 0}) == 12100);
}

TEST_CASE("with zero volatility an American is exercised at the best moment, even mid-life") {
  // K·e^(−rt) − S·e^(−qt) peaks where rK·e^(−rt) = qS·e^(−qt).
  const double best = std::log(0.1 / 0.02) / 0.08;
  CHECK_NEAR(without_volatility(Vanilla{Right::put, 100, 40, american},
                                {.spot = 100, .rate = 0.02, .yield = 0.1}),
             100 * (std::exp(-0.02 * best) - std::exp(-0.1 * best)), 1e-12);
  const Market paying{.spot = 100, .rate = 0.05, .dividends = {{.time = 0.5, .amount = 10}}};
  CHECK_NEAR(without_volatility(Vanilla{Right::call, 90, 1, american}, paying),
             100 - 90 * std::exp(-0.025), 1e-12);
}

TEST_CASE("with zero volatility a rebate is paid when the forward meets the barrier") {
  Barrier barrier{Right::call, 100, 1, BarrierType::up_and_out, 105, 2};
  const Market market{.spot = 100, .rate = 0.1};
  CHECK_NEAR(without_volatility(barrier, market), 2 / 1.05, 1e-13);
  barrier.observations = 4;
  CHECK_NEAR(without_volatility(barrier, market), 2 * std::exp(-0.05), 1e-13);
}

TEST_CASE("with zero volatility a dividend larger than the spot leaves nothing") {
  const Market market{100, 0.0, 0.0, {{.time = 0.5, .amount = 150}}, DividendModel::spot};
  CHECK(without_volatility(Vanilla{Right::put, 80, 1}, market) == 80);
  CHECK(without_volatility(Lookback{Right::put, std::nullopt, 1}, market) == 100);
}

TEST_CASE("a crossed barrier gives the rebate or the vanilla, with a warning") {
  Request request{Barrier{Right::put, 50, 5.0 / 12, BarrierType::down_and_out, 50, 1.5},
                  {.spot = 50, .rate = 0.1},
                  BlackScholes{0.4}};
  request.greeks = true;
  const Result out = price(request);
  CHECK(out.price == 1.5);
  CHECK(out.greeks->delta == 0);
  CHECK(warns(out, "barrier-crossed"));
  std::get<Barrier>(request.contract).barrier = BarrierType::down_and_in;
  const Result in = price(request);
  CHECK_NEAR(in.price, 4.07598, 1e-5);
  CHECK(warns(in, "barrier-crossed"));
}

}  // namespace variate::testing
