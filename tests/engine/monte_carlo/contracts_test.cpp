#include "monte_carlo/simulation_support.hpp"

using namespace variate;
using namespace variate::testing;

TEST_CASE("Payoffs at maturity agree with closed forms, under curves and dividends") {
  Market market{.spot = 100, .rate = Curve({{0.5, 0.02}, {1, 0.06}}), .yield = 0.01};
  market.dividends = {{.time = 0.3, .amount = 4}, {.time = 1, .fraction = 0.03}};
  const BlackScholes model{Curve({{0.25, 0.4}, {1, 0.2}})};
  for (const DividendModel convention : {DividendModel::escrowed, DividendModel::forward}) {
    market.dividend_model = convention;
    check_agrees({usual_call, market, model, sobol(2048)});
    check_agrees({Digital{Right::put, 95, 1, DigitalPayment::asset}, market, model, sobol(2048)});
    check_agrees({Formula{"abs(S - 90)", 1}, market, model, MonteCarlo{.paths = 4000, .steps = 5}});
  }
}

TEST_CASE("A dividend that drops the price leaves a call on what remains") {
  Market market{.spot = 100, .rate = 0.05, .dividend_model = DividendModel::spot};
  market.dividends = {{.time = 0.5, .amount = 110}};
  check_agrees(
      price({Vanilla{Right::call, 0, 1}, market, BlackScholes{0.4}, sobol(4096)}),
      true_price({Vanilla{Right::call, 110, 0.5}, {.spot = 100, .rate = 0.05}, BlackScholes{0.4}}));
}

TEST_CASE("Continuous barriers need no steps, and pay a rebate at the moment of the breach") {
  const Market market{.spot = 100, .rate = 0.3, .yield = 0.25};
  for (const BarrierType type : {BarrierType::up_and_out, BarrierType::up_and_in,
                                 BarrierType::down_and_out, BarrierType::down_and_in}) {
    const bool up = type == BarrierType::up_and_out || type == BarrierType::up_and_in;
    const Barrier barrier{Right::put, 105, 3, type, up ? 125.0 : 80.0, 20};
    check_agrees({barrier, market, BlackScholes{0.3}, sobol(4096)});
    check_agrees({barrier, market, BlackScholes{0.3}, MonteCarlo{.paths = 2000, .steps = 7}});
  }
}

TEST_CASE("A discrete barrier has Broadie, Glasserman and Kou's value") {
  const Barrier barrier{Right::call, 100, 0.2, BarrierType::down_and_out, 95, 0, 50};
  check_agrees(price({barrier, {.spot = 100, .rate = 0.1}, BlackScholes{0.3}, sobol(4096)}), 4.907);
}

TEST_CASE("Continuous lookbacks agree with closed forms") {
  for (const Right right : {Right::call, Right::put}) {
    check_agrees({Lookback{right, {}, 1}, usual_market, BlackScholes{0.3}, sobol(4096)});
    check_agrees({Lookback{right, 95, 1}, usual_market, BlackScholes{0.3}, sobol(4096)});
  }
}

TEST_CASE("A floating lookback observed only at maturity is struck at today's price") {
  check_agrees(
      price({Lookback{Right::call, {}, 1, 1}, usual_market, BlackScholes{0.3}, sobol(2048)}),
      true_price({usual_call, usual_market, BlackScholes{0.3}}));
}

TEST_CASE("Past fixings count in an average") {
  Asian asian{Right::put, 100, 1, Average::geometric, 6, false, PastFixings{4, 90}};
  check_agrees({asian, usual_market, BlackScholes{0.3}, sobol(2048)});

  // Thirteen more terms at the strike halve the payoff.
  Request request = asian_call(sobol(2048, Control::geometric));
  std::get<Asian>(request.contract).past = PastFixings{13, 100};
  check_agrees(price(request), asian_call_value / 2);
}

TEST_CASE("Two-asset baskets agree with their exact values, at any correlation") {
  const Market market{.rate = 0.04, .assets = {{100, 0.01}, {90, 0.05}}};
  for (const double correlation : {-1.0, 0.3, 1.0}) {
    const Correlated model{{0.3, 0.2}, {{1, correlation}, {correlation, 1}}};
    check_agrees({Basket{Right::call, 5, 1, Combine::sum, {1, -1}}, market, model,
                  sobol(2048, Control::geometric)});
    check_agrees({Basket{Right::put, 190, 1}, market, model,
                  MonteCarlo{.paths = 2000, .control = Control::geometric}});
    check_agrees({Basket{Right::call, 100, 1, Combine::max}, market, model, sobol(2048)});
    check_agrees({Basket{Right::put, 100, 1, Combine::min}, market, model, sobol(2048)});
  }
}

TEST_CASE("Fifty assets that move as one are one asset") {
  const Market market{.rate = 0.05, .assets = std::vector<Asset>(50, {2, 0.02})};
  const Correlated model{std::vector<double>(50, 0.3),
                         std::vector<std::vector<double>>(50, std::vector<double>(50, 1))};
  check_agrees(price({Basket{Right::call, 100, 1}, market, model, sobol(4096)}),
               true_price({usual_call, usual_market, BlackScholes{0.3}}));
}
