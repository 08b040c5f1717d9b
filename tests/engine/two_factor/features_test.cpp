#include "support/two_assets.hpp"

// With no volatility of variance, and v0 equal to theta, Heston's model is Black and Scholes's and
// Bates's is Merton's, where other algorithms know the truth.

namespace variate::testing {
namespace {

const Exercise on_three_dates{ExerciseStyle::bermudan, {0.25, 0.5, 0.9}};

std::vector<Contract> contracts_of_every_kind() {
  const auto barrier = [](Right right, BarrierType type, double level, const Exercise& exercise,
                          std::vector<double> dates = {}) {
    Barrier contract{right, 100, 1, type, level, 1.5};
    contract.exercise = exercise;
    contract.observation_times = std::move(dates);
    return contract;
  };
  Barrier beyond = barrier(Right::call, BarrierType::down_and_out, 101, {}, {0.1, 0.5, 0.7});
  DoubleBarrier corridor{
      .right = Right::put, .strike = 100, .maturity = 1, .lower = 75, .upper = 130};
  DoubleBarrier corridor_in = corridor;
  corridor_in.barrier = DoubleBarrierType::in;
  corridor.exercise = american;
  return {
      Vanilla{Right::call, 95, 1, american},
      Vanilla{Right::put, 105, 1, on_three_dates},
      Formula{"min(max(S-90,0),25)", 1, american},
      barrier(Right::call, BarrierType::up_and_out, 130, american),
      barrier(Right::put, BarrierType::down_and_in, 85, american),
      barrier(Right::put, BarrierType::up_and_in, 110, on_three_dates, {0.25, 0.6, 0.9}),
      barrier(Right::put, BarrierType::down_and_out, 85, on_three_dates, {0.25, 0.6, 0.9}),
      barrier(Right::put, BarrierType::down_and_out, 85, american, {0.3, 1}),
      beyond,
      corridor,
      corridor_in,
      Touch{.maturity = 1, .lower = 80, .upper = 125, .cash = 100},
      Touch{.maturity = 1, .upper = 120, .cash = 100, .pays = TouchPayment::at_maturity},
      Compound{Right::put, 9, 0.4, {Right::call, 100, 1}},
      Chooser{.strike = 100, .maturity = 1, .choice = 0.6},
  };
}

void check_limit(const Market& market, const Model& one_factor, const Model& two_factors) {
  for (const Contract& contract : contracts_of_every_kind()) {
    INFO("contract ", contract.index());
    const Result truth = price({contract, market, one_factor, Automatic{3e-3}});
    const Result result = price({contract, market, two_factors, Automatic{0.01}});
    CHECK(result.error_kind == ErrorKind::bound);
    CHECK_LE(*result.error, 0.01);
    CHECK_NEAR(result.price, truth.price, *result.error + *truth.error);
  }
}

TEST_CASE("every contract has its one-factor price, with a curve and each model of dividends") {
  Market market{.spot = 100, .rate = Curve({{0.35, 0.02}, {1, 0.06}}), .yield = 0.02};
  check_limit(market, BlackScholes{0.25}, HullWhite{0.0625, 0});
  market.dividends = {{.time = 0.2, .fraction = 0.02}, {.time = 0.6, .amount = 4}};
  for (const DividendModel model :
       {DividendModel::escrowed, DividendModel::forward, DividendModel::spot}) {
    market.dividend_model = model;
    check_limit(market, BlackScholes{0.25}, Heston{0.0625, 1, 0.0625, 0, 0});
  }
}

TEST_CASE("every contract has Merton's price under Bates's jumps") {
  Market market{.spot = 100, .rate = 0.05};
  market.dividends = {{.time = 0.6, .amount = 4}};
  check_limit(market, Merton{0.2, 0.8, -0.1, 0.15}, Bates{0.04, 1, 0.04, 0, 0, 0.8, -0.1, 0.15});
}

}  // namespace
}  // namespace variate::testing
