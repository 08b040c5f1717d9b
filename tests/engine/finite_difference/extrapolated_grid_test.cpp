#include "cases.hpp"

namespace variate::testing {
namespace {

Result on_grids(const Request& request, std::optional<double> tolerance = {}) {
  const Problem problem = problem_of(request);
  return price_on_grids(problem, {tolerance, problem.scale()});
}

void check_bound(const Request& request, const Request& equivalent, double tolerance) {
  const Result truth = price(equivalent);
  REQUIRE_NE(truth.algorithm, "extrapolated grid");
  const Result result = on_grids(request, tolerance);
  CHECK_LE(*result.error, tolerance);
  CHECK_NEAR(result.price, truth.price, *result.error + *truth.error);
}

TEST_CASE("the grid's bound holds against closed forms, quadratures and boundary iteration") {
  Draws draws(6);
  for (int trial = 0; trial < 24; ++trial) {
    CAPTURE(trial);
    const double strike = draws.uniform(75, 130);
    const double maturity = draws.log_uniform(0.02, 8);
    Barrier barrier = standard_barrier(barrier_types[draws.whole(0, 3)], draws.right());
    barrier.maturity = maturity;
    const Exercise bermudan{ExerciseStyle::bermudan, {0.01 * maturity, 0.6 * maturity}};
    const std::array<Contract, 4> contracts{
        Vanilla{draws.right(), strike, maturity, american}, barrier,
        Vanilla{draws.right(), strike, maturity, bermudan},
        Digital{draws.right(), strike, maturity, DigitalPayment::asset}};
    Request request{
        contracts[trial % 4],
        {.spot = 100, .rate = draws.uniform(-0.02, 0.12), .yield = draws.uniform(0, 0.08)},
        BlackScholes{draws.log_uniform(0.05, 0.9)}};
    if (trial % 4 >= 2) {
      request.market.dividends = {
          {.time = draws.uniform(0, maturity), .amount = draws.uniform(1, 30)}};
      request.market.dividend_model = static_cast<DividendModel>(trial % 3);
    }
    check_bound(request, request, 1e-4);
  }
}

TEST_CASE("the bound holds where two coarse grids share the boundary's error") {
  const Request call{Vanilla{Right::call, 7670, 3, american},
                     {.spot = 4640, .rate = 0.026, .yield = 0.058},
                     BlackScholes{0.59}};
  check_bound(call, call, 1e-3);
}

TEST_CASE("the bound holds where the boundary stalls, or grids agree by chance") {
  const auto put = [](double strike, double maturity, double rate, double volatility) {
    return Request{Vanilla{Right::put, strike, maturity, american},
                   {.spot = 100, .rate = rate},
                   BlackScholes{volatility},
                   Automatic{1e-10}};
  };
  for (const Request& request :
       {put(82.3733, 6.58573, 0.0964237, 0.0960419), put(110.581, 3.21183, 0.0463406, 0.348699),
        put(90.3549, 3.56079, 0.117912, 0.0800856)}) {
    for (const double tolerance : {3e-5, 1e-5, 3e-6}) check_bound(request, request, tolerance);
  }
}

TEST_CASE("an American digital is a rebate paid at the first touch") {
  const Barrier touch{Right::call, 1000, 1, BarrierType::up_and_out, 117, 10};
  check_bound(on_standard_market(Formula{"10 * (S >= 117)", 1, american}),
              on_standard_market(touch), 1e-5);
}

TEST_CASE("a capped call without a yield is exercised when it first reaches the cap") {
  Request capped = on_standard_market(Formula{"min(max(S - 95, 0), 25)", 1, american});
  capped.market.yield = 0.0;
  Request barrier = capped;
  barrier.contract = Barrier{Right::call, 95, 1, BarrierType::up_and_out, 120, 25};
  check_bound(capped, barrier, 1e-5);
}

TEST_CASE("a barrier under a volatility curve with no rates depends only on the total variance") {
  Request flat{standard_barrier(BarrierType::down_and_in, Right::put),
               {.spot = 100, .rate = 0},
               BlackScholes{0.3}};
  Request curved = flat;
  // The forward variance is zero from 0.25 to 0.64.
  curved.model = BlackScholes{Curve({{0.25, 0.4}, {0.64, 0.25}, {1, 0.3}})};
  check_bound(curved, flat, 1e-5);
}

TEST_CASE("with no carry, a dividend escrowed until maturity shifts the barrier and the spot") {
  Request request{
      Barrier{Right::call, 100, 1, BarrierType::down_and_out, 85},
      {.spot = 100, .rate = 0.04, .yield = 0.04, .dividends = {{.time = 1, .amount = 5}}},
      BlackScholes{0.3}};
  const Request shifted{Barrier{Right::call, 100, 1, BarrierType::down_and_out, 80},
                        {.spot = 95, .rate = 0.04, .yield = 0.04},
                        BlackScholes{0.3}};
  check_bound(request, shifted, 1e-5);
}

TEST_CASE("in and out add up to the vanilla when dividends move the barrier") {
  for (const auto model : {DividendModel::escrowed, DividendModel::forward, DividendModel::spot}) {
    Request request = on_standard_market(Vanilla{Right::put, 103, 1});
    request.market.dividends = {{.time = 0.4, .amount = 4}};
    request.market.dividend_model = model;
    const double vanilla = price(request).price;
    request.contract = Barrier{Right::put, 103, 1, BarrierType::down_and_in, 83};
    const Result in = on_grids(request, 1e-4);
    request.contract = Barrier{Right::put, 103, 1, BarrierType::down_and_out, 83};
    const Result out = on_grids(request, 1e-4);
    CHECK_NEAR(in.price + out.price, vanilla, *in.error + *out.error);
  }
}

TEST_CASE("grids that are added for the Greeks leave the price as it was") {
  Request request = hull_put();
  request.market.spot = 37;
  request.market.dividends = {{.time = 0.4, .amount = 0.1}};
  const double plain = on_grids(request, 1e-2).price;
  request.greeks = true;
  CHECK_EQ(on_grids(request, 1e-2).price, plain);
}

TEST_CASE("the grid's Greeks are good to 1e-4") {
  for (Request request :
       {hull_put(), on_standard_market(standard_barrier(BarrierType::up_and_out, Right::call))}) {
    request.greeks = true;
    const Greeks truth = *price(request).greeks;
    const Greeks greeks = *on_grids(request).greeks;
    for (const auto greek : {&Greeks::delta, &Greeks::gamma, &Greeks::theta}) {
      CHECK_NEAR(*(greeks.*greek), *(truth.*greek), 1e-4 * std::abs(*(truth.*greek)));
    }
  }
}

}  // namespace
}  // namespace variate::testing
