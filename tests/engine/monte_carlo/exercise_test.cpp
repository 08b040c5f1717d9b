#include "monte_carlo/simulation_support.hpp"

using namespace variate;
using namespace variate::testing;

namespace {

/// A rule can only lose value, and a good one loses under a share of it.
void check_slightly_low(const Result& result, double truth, double share) {
  const double noise = 4 * result.standard_error.value();
  CHECK_LT(result.price, truth + noise);
  CHECK_GT(result.price, truth * (1 - share) - noise);
}

}  // namespace

TEST_CASE("The European value at the stopping time shows Longstaff-Schwartz's small loss") {
  const Result result = price(hull_put(MonteCarlo{.paths = 5000, .control = Control::european}));
  check_slightly_low(result, hull_put_value, 0.002);
  CHECK_GT(result.control.value().variance_ratio.value(), 400);
  CHECK_NEAR(result.control.value().exact, 4.0760, 1e-4);
  CHECK(warns(result, "exercise-bias"));
}

TEST_CASE("A put deep in the money is exercised today") {
  Request request = hull_put(MonteCarlo{.paths = 500, .control = Control::underlying, .steps = 10});
  request.market.spot = 25;
  const Result result = price(request);
  CHECK_NEAR(result.price, 25, 1e-12);
  CHECK_FALSE(warns(result, "few-paths"));
}

TEST_CASE("A call is exercised just before a dividend at maturity") {
  Market market{.spot = 100, .rate = 0.05};
  const double truth = true_price({usual_call, market, BlackScholes{0.3}});
  MonteCarlo method = sobol(4096);
  method.steps = 4;
  market.dividends = {{.time = 1, .amount = 20}};
  for (const DividendModel convention : {DividendModel::forward, DividendModel::spot}) {
    market.dividend_model = convention;
    check_slightly_low(
        price({Vanilla{Right::call, 100, 1, american}, market, BlackScholes{0.3}, method}), truth,
        0.002);
  }
}

TEST_CASE("A formula that can only cost is stopped when it costs least") {
  // The price is expected to grow, so the cost is least today.
  MonteCarlo method = sobol(1024);
  method.steps = 4;
  const Market market{.spot = 100, .rate = 0.0, .yield = -0.2};
  CHECK_NEAR(price({Formula{"-S", 1, american}, market, BlackScholes{0.2}, method}).price, -100,
             1e-10);
}

TEST_CASE("The Bermudan call on the best of two has Andersen and Broadie's value") {
  Exercise dates{ExerciseStyle::bermudan};
  for (int date = 1; date <= 9; ++date) dates.times.push_back(date / 3.0);
  const Request request{Basket{Right::call, 100, 3, Combine::max, {}, dates},
                        {.rate = 0.05, .assets = {{100, 0.1}, {100, 0.1}}},
                        Correlated{{0.2, 0.2}, {{1, 0}, {0, 1}}},
                        sobol(16384, Control::european)};
  check_slightly_low(price(request), 13.902, 0.005);
}
