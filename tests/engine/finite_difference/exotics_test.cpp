#include "cases.hpp"

namespace variate::testing {
namespace {

const FiniteDifference fine_grid{.steps = 200, .points = 400};

Barrier with_exercise(Barrier barrier, const Exercise& exercise) {
  barrier.exercise = exercise;
  return barrier;
}

TEST_CASE("Hull's problems 17.18 and 17.28") {
  FiniteDifference method{
      .steps = 4, .points = 10, .scheme = Scheme::explicit_, .grid = Grid::price, .max_spot = 40};
  CHECK_NEAR(price({Vanilla{Right::put, 21, 1.0 / 3, american},
                    {.spot = 20, .rate = 0.1},
                    BlackScholes{0.3},
                    method})
                 .price,
             1.5589, 5e-5);
  method.points = 8;
  method.min_spot = 0.8;
  method.max_spot = 2.4;
  Request pound{Vanilla{Right::call, 1.62, 1, american},
                {.spot = 1.6, .rate = 0.06, .yield = 0.09},
                BlackScholes{0.15},
                method};
  CHECK_NEAR(price(pound).price, 0.06247, 5e-6);
  CHECK_FALSE(warns(price(pound), "truncated"));
  method.min_spot = 1.55;
  CHECK(warns(price(by(pound, method)), "truncated"));
  method.min_spot = 1.6;
  CHECK_EQ(refused_field(by(pound, method)), "method.minSpot");
}

TEST_CASE("both grids give the closed forms of double barriers, touches and two stages") {
  Draws draws(14);
  for (int draw = 0; draw < 30; ++draw) {
    const double maturity = draws.log_uniform(0.003, 15);
    const double volatility = draws.log_uniform(0.05, 1);
    const double deviation = std::min(volatility * std::sqrt(maturity), 1.0);
    const double lower = 100 * std::exp(-deviation * draws.log_uniform(0.01, 2));
    const double upper = 100 * std::exp(deviation * draws.uniform(0.5, 2));
    const double early = maturity * draws.uniform(0.02, 0.98);
    const std::array<Contract, 5> contracts{
        DoubleBarrier{draws.right(), 101, maturity, lower, upper, DoubleBarrierType::out, 2},
        DoubleBarrier{draws.right(), 101, maturity, lower, upper, DoubleBarrierType::in, 2},
        Touch{maturity, lower, upper, 100, static_cast<TouchPayment>(draw % 3)},
        Compound{draws.right(), 20 * deviation, early, {draws.right(), 101, maturity}},
        Chooser{101, maturity, early}};
    const Request request{contracts[draw % 5],
                          {.spot = 100, .rate = draws.uniform(-0.02, 0.08), .yield = 0.02},
                          BlackScholes{volatility}};
    const double truth = price(request).price;
    CAPTURE(draw);
    CHECK_NEAR(price_by(request, fine_grid), truth, 0.01);
    for (const double tolerance : {1e-3, 1e-5}) {
      const Result result = price_on_grids(problem_of(request), {tolerance, 100});
      CHECK_NEAR(result.price, truth, *result.error);
      CHECK_LE(*result.error, tolerance);
    }
  }
}

TEST_CASE("the grid agrees with quadrature on listed dates, in and out, across a dividend") {
  for (const BarrierType type : barrier_types) {
    Barrier barrier = with_exercise(standard_barrier(type, Right::put),
                                    {ExerciseStyle::bermudan, {0.25, 0.5, 0.6}});
    barrier.observation_times = {0.1, 0.25, 0.5, 0.9};
    Request request = on_standard_market(barrier);
    // This is beyond the lower barrier.
    request.market.spot = 82;
    request.market.dividends = {{.time = 0.5, .amount = 3}};
    request.market.dividend_model = DividendModel::spot;
    const Result truth = price(request);
    REQUIRE_EQ(truth.algorithm, "dated quadrature");
    const Result result = price_on_grids(problem_of(request), {1e-5, 100});
    CHECK_NEAR(result.price, truth.price, *result.error + *truth.error);
  }
}

TEST_CASE("nodes that slide between two barriers agree with nodes that stretch with one") {
  for (const DividendModel model : {DividendModel::escrowed, DividendModel::forward}) {
    Request request{Barrier{Right::put, 103, 1, BarrierType::down_and_out, 83, 2},
                    {.spot = 100, .rate = 0.1},
                    BlackScholes{0.2}};
    request.market.dividends = {{.time = 0.3, .amount = 6}, {.time = 0.9, .amount = 9}};
    request.market.dividend_model = model;
    const Result single = price(request);
    // Within the mesh, but over six deviations away.
    request.contract = DoubleBarrier{Right::put, 103, 1, 83, 390, DoubleBarrierType::out, 2};
    const Result both = price(request);
    CHECK_NEAR(both.price, single.price, *both.error + *single.error);
    CHECK(both.warnings.empty());
  }
}

TEST_CASE("an American knock-in that has no reason to be exercised is the European") {
  const Barrier barrier = standard_barrier(BarrierType::down_and_in, Right::call);
  Request request = on_standard_market(barrier);
  request.market.yield = 0.0;
  const double european = price(request).price;
  request.contract = with_exercise(barrier, american);
  const Result result = price_on_grids(problem_of(request), {1e-5, 100});
  CHECK_NEAR(result.price, european, *result.error);
}

TEST_CASE("an American knock-in's gamma does not ring after an observation") {
  Barrier barrier = with_exercise(standard_barrier(BarrierType::down_and_in, Right::put), american);
  barrier.level = 98;
  barrier.observations = 12;
  Request request = on_standard_market(barrier, Automatic{1e-4});
  request.greeks = true;
  const double gamma = *price(request).greeks->gamma;
  for (const int steps : {200, 201}) {
    CHECK_NEAR(*price(by(request, FiniteDifference{steps, 800})).greeks->gamma, gamma,
               0.01 * std::abs(gamma));
  }
}

TEST_CASE("the Black-Scholes twin takes most of the error from a barrier between nodes") {
  Request request = on_standard_market(DoubleBarrier{Right::put, 103, 1, 71, 141}, Automatic{1e-4});
  request.market.rate = std::vector<CurvePoint>{{0.4, 0.03}, {1, 0.05}};
  for (const Model& model : {Model{BlackScholes{0.2}}, Model{Cev{0.5, 0.8}}}) {
    request.model = model;
    const double truth = price(request).price;
    const Result result = price(by(
        request,
        FiniteDifference{.points = 100, .grid = Grid::price, .control = {Control::black_scholes}}));
    CHECK_LT(std::abs(result.price - truth), std::abs(*result.plain - truth) / 4);
  }
}

TEST_CASE("auto's grid has all five Greeks right beside a barrier") {
  Request request{Barrier{Right::call, 50, 0.1, BarrierType::up_and_out, 60},
                  {.spot = 59.8, .rate = 0.04, .yield = 0.01},
                  BlackScholes{0.25}};
  request.greeks = true;
  const Greeks truth = *price(request).greeks;
  const Greeks greeks = *price_on_grids(problem_of(request), {{}, 59.8}).greeks;
  CHECK_NEAR(*greeks.gamma, -0.001405, 1e-6);
  for (const auto greek : {&Greeks::delta, &Greeks::theta, &Greeks::vega, &Greeks::rho}) {
    CHECK_NEAR(*(greeks.*greek), *(truth.*greek), 1e-4 * std::abs(*(truth.*greek)) + 1e-5);
  }
}

}  // namespace
}  // namespace variate::testing
