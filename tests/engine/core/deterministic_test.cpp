#include "pricers/deterministic/deterministic.hpp"

#include "support/support.hpp"

namespace variate::testing {
namespace {

double without_volatility(const Contract& contract, const Market& market) {
  return price({contract, market, BlackScholes{0.0}}).price;
}

/// The price is 100·e^(0.1t), and money is discounted at 4%.
double on_rising_path(Product product, Dynamics dynamics = {.volatility = Curve(0.0)}) {
  const Problem problem{
      std::move(product), {.spot = 100, .rate = 0.04, .yield = -0.06}, std::move(dynamics)};
  REQUIRE(deterministic::applies(problem));
  REQUIRE(covers(deterministic::scopes, features_of(problem)));
  return deterministic::value(problem).value;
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

TEST_CASE("with zero volatility an American formula is exercised in a window between any samples") {
  const Market market{.spot = 100, .rate = 0.1};
  CHECK_NEAR(without_volatility(Formula{"abs(S - 105) < 1e-4", 1, american}, market),
             100 / (105 - 1e-4), 1e-12);
  CHECK_NEAR(without_volatility(Formula{"max(1 - 1e4 * abs(S - 105), 0)", 1, american}, market),
             100 / 105.0, 1e-9);
}

TEST_CASE("with no randomness, exercise may pay something else, and a barrier may end it") {
  Product bond{.maturity = 2,
               .payoff = Payoff::formula("max(110, S)"),
               .early_exercise = {true, {}, Payoff::formula("S")}};
  CHECK_NEAR(on_rising_path(bond), 100 * std::exp(0.12), 1e-12);
  // The trigger is met when e^(0.1t) = 1.05.
  bond.barriers = {{Direction::up, 105, 105}};
  const double at_trigger = 105 * std::pow(1.05, -0.4);
  CHECK_NEAR(on_rising_path(bond), at_trigger, 1e-12);
  CHECK_NEAR(
      on_rising_path(bond, {.local_volatility = LocalVolatility{0, [](double) { return 1.0; }}}),
      at_trigger, 1e-12);
  bond.barriers[0].rebate = 0;
  CHECK_NEAR(on_rising_path(bond), at_trigger, 1e-12);
  bond.maturity = 0;
  CHECK(on_rising_path(bond) == 110);

  // With a yield, the shares are taken at once unless the face is worth more.
  Problem paying{{.maturity = 2,
                  .payoff = Payoff::formula("max(105, S)"),
                  .early_exercise = bond.early_exercise},
                 {.spot = 100, .rate = 0.04, .yield = 0.1},
                 {.volatility = Curve(0.0)}};
  CHECK_NEAR(deterministic::value(paying).value, 100, 1e-12);
  paying.market.rate = 0.01;
  CHECK_NEAR(deterministic::value(paying).value, 105 * std::exp(-0.02), 1e-12);
}

TEST_CASE("with no randomness, exercise comes before a knock-out and after a knock-in") {
  const auto call_at = [](double time) {
    return std::exp(-0.04 * time) * 100 * std::expm1(0.1 * time);
  };
  Product call{.maturity = 1,
               .payoff = Payoff::vanilla(Right::call, 100),
               .early_exercise = {false, {0.25, 0.5}},
               .barriers = {{Direction::down, 50}, {Direction::up, 104}},
               .observations = {0.5, 1}};
  // The observation at 0.5 comes before that date's exercise.
  CHECK_NEAR(on_rising_path(call), call_at(0.25), 1e-12);
  call.early_exercise = {true};
  CHECK_NEAR(on_rising_path(call), call_at(0.5), 1e-12);

  Product put{.maturity = 1,
              .payoff = Payoff::vanilla(Right::put, 110),
              .early_exercise = {true},
              .barriers = {{Direction::up, 104}},
              .knock = Knock::in};
  CHECK_NEAR(on_rising_path(put), 6 * std::pow(1.04, -0.4), 1e-12);
  put.early_exercise = {false, {0.25, 0.5}};
  CHECK_NEAR(on_rising_path(put), 10 * std::exp(-0.02) - call_at(0.5), 1e-12);
}

TEST_CASE("with no randomness an average may be the strike") {
  const Product call{.maturity = 1,
                     .payoff = Payoff::vanilla(Right::call, 0),
                     .average = RunningAverage{},
                     .floating_strike = true,
                     .observations = {0.5, 1}};
  CHECK_NEAR(on_rising_path(call), 50 * (std::exp(0.1) - std::exp(0.05)) * std::exp(-0.04), 1e-12);
}

}  // namespace variate::testing
