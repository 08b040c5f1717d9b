#include "math/normal.hpp"
#include "monte_carlo/simulation_support.hpp"

using namespace variate;
using namespace variate::testing;

namespace {

/// With this volatility at a price of 100.
Cev cev_of(double volatility, double beta) { return {volatility * std::pow(100, 1 - beta), beta}; }

}  // namespace

TEST_CASE("Local volatility's bias falls with the square of the step, and is warned of") {
  // A third of these paths end at 0.
  const Request request{Vanilla{Right::put, 100, 3}, usual_market, cev_of(0.8, 0.5)};
  const double truth = true_price(request);
  const auto on = [&](int steps) { return price(by(request, sobol_on_steps(32768, steps))); };
  const Result coarse = on(2);
  CHECK(warns(coarse, "step-bias"));
  CHECK_NEAR((coarse.price - truth) / (on(4).price - truth), 4, 1.5);
  check_agrees(by(request, sobol(8192)));
}

TEST_CASE("A normal price is absorbed at 0 exactly, in one step: the reflection principle") {
  const Market market{.spot = 100, .rate = 0.0};
  const Cev normal{80, 0};
  const MonteCarlo method = sobol_on_steps(16384, 1);
  const auto chance_of_reaching = [](double level) { return 2 * normal_cdf((level - 100) / 80); };
  check_agrees(price({Formula{"S == 0", 1}, market, normal, method}), chance_of_reaching(0));
  check_agrees(price({Formula{"S", 1}, market, normal, method}), 100);
  // A put struck at 0 leaves only the rebate.
  check_agrees(
      price({Barrier{Right::put, 0, 1, BarrierType::down_and_out, 10, 1}, market, normal, method}),
      chance_of_reaching(10));
  check_agrees(price({Barrier{Right::put, 0, 1, BarrierType::up_and_out, 110, 1}, market,
                      Cev{20, 0}, method}),
               2 * normal_cdf(-0.5));

  double mean_fall = 0;
  for (int level = 0; level < 100; ++level) mean_fall += chance_of_reaching(level + 0.5);
  check_agrees(price({Lookback{Right::put, 100, 1}, market, normal, method}), mean_fall);
}

TEST_CASE("A geometric average is 0 once the price has been absorbed") {
  // Each of these fixings has so little weight that any price above 0 would leave the average near
  // 100.
  const Asian asian{Right::put, 1, 1, Average::geometric, 4, false, PastFixings{5000, 100}};
  check_agrees(price({asian, {.spot = 100, .rate = 0.0}, Cev{80, 0}, sobol_on_steps(8192, 4)}),
               2 * normal_cdf(-1.25));
}

TEST_CASE("Local volatility agrees with the grid under curves and every kind of dividend") {
  Market market{.spot = 100, .rate = Curve({{0.5, 0.02}, {2, 0.08}}), .yield = 0.01};
  market.dividends = {{.time = 0.4, .fraction = 0.2}, {.time = 1, .amount = 15}};
  const Cev model = cev_of(0.4, 0.3);
  for (const DividendModel convention :
       {DividendModel::escrowed, DividendModel::forward, DividendModel::spot}) {
    market.dividend_model = convention;
    for (const Contract& contract :
         std::vector<Contract>{Vanilla{Right::call, 80, 2},
                               Barrier{Right::put, 90, 2, BarrierType::down_and_in, 40}}) {
      const double truth = price({contract, market, model, Automatic{0.002}}).price;
      for (const Control control : {Control::european, Control::black_scholes}) {
        const Result result = price({contract, market, model, sobol(4096, control)});
        CHECK_NEAR(result.price, truth, 2 * result.error.value() + 0.002);
        CHECK_LT(result.error.value(), 0.02 * truth);
      }
    }
  }
}
