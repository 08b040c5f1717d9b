// Features of a Problem, built by hand so that they are tested in general, and not only as the
// public contracts and models combine them.

#include "cases.hpp"
#include "math/normal.hpp"
#include "pricers/finite_difference/boundary/free_boundary.hpp"
#include "pricers/finite_difference/finite_difference.hpp"

namespace variate::testing {
namespace {

/// Checks `auto`'s grid and the named one.
void check_grids(const Problem& problem, double truth, double truth_error = 1e-10) {
  REQUIRE(covers(finite_difference::scopes, features_of(problem)));
  const Accuracy accuracy{1e-6 * problem.scale(), problem.scale()};
  const Result result = price_on_grids(problem, accuracy);
  CHECK_LE(*result.error, accuracy.target());
  CHECK_NEAR(result.price, truth, *result.error + truth_error);
  const Result named = finite_difference::price(problem, {});
  CHECK_NEAR(named.price, truth, 2e-3 * truth + 2e-5 * problem.scale());
  CHECK(named.warnings.empty());
}

void check_grids(const Problem& problem, const Request& equivalent) {
  const Result truth = price(equivalent);
  check_grids(problem, truth.price, *truth.error);
}

/// dS = drift·dt + level·S^beta·dz.
Problem under_power(const Request& request, double level, double beta) {
  Problem problem = problem_of(request);
  problem.dynamics = {.local_volatility = LocalVolatility{
                          level, [beta](double spot) { return std::pow(spot, beta); }}};
  return problem;
}

/// With a drift, a power's diffusion is the driftless one run for this long.
double changed_time(double carry, double beta, double maturity) {
  const double speed = 2 * (1 - beta) * carry;
  return -std::expm1(-speed * maturity) / speed;
}

TEST_CASE("a constant diffusion is Bachelier's, less the image of the paths that reach 0") {
  for (const double level : {10.0, 60.0, 250.0}) {
    CAPTURE(level);
    const double deviation = level * std::sqrt(changed_time(0.03, 0, 2));
    const auto bachelier = [&](double spot) {
      const double z = (spot - 110 * std::exp(-0.06)) / deviation;
      return deviation * (z * normal_cdf(z) + normal_density(z));
    };
    check_grids(under_power(on_standard_market(Vanilla{Right::call, 110, 2}), level, 0),
                std::exp(-0.04) * (bachelier(100) - bachelier(-100)));
  }
}

TEST_CASE("a square-root diffusion has Feller's chance of reaching 0, and his transform") {
  const double level = 9;
  const double half_variance = 0.5 * level * level * changed_time(0.03, 0.5, 2);
  const double discount = std::exp(-0.1);
  check_grids(under_power(on_standard_market(Formula{"100 * (S <= 0)", 2}), level, 0.5),
              100 * discount * std::exp(-100 / half_variance));
  const double decay = std::exp(0.06) / 50;
  check_grids(under_power(on_standard_market(Formula{"100 * exp(-S / 50)", 2}), level, 0.5),
              100 * discount * std::exp(-100 * decay / (1 + decay * half_variance)));
  CHECK_THROWS_AS(finite_difference::price(
                      under_power(on_standard_market(Formula{"log(S)", 2}), level, 0.5), {}),
                  InputError);
}

TEST_CASE("a local volatility is read at the price that a proportional dividend leaves") {
  Request request = on_standard_market(Vanilla{Right::put, 60, 1});
  request.market.spot = 50;
  const Result halved = price_on_grids(under_power(request, 3, 0.5), {1e-6, 100});
  request.market.spot = 100;
  request.market.dividends = {{.time = 1e-9, .fraction = 0.5}};
  check_grids(under_power(request, 3, 0.5), halved.price, *halved.error + 1e-7);
}

TEST_CASE("nodes that follow a strong drift carry the local volatility with them") {
  const Request request{Vanilla{Right::call, 165, 5}, {.spot = 100, .rate = 0.1}, BlackScholes{1}};
  const double deviation = 0.5 * std::sqrt(changed_time(0.1, 0, 5));
  const double z = (100 - 165 * std::exp(-0.5)) / deviation;
  check_grids(under_power(request, 0.5, 0), deviation * (z * normal_cdf(z) + normal_density(z)));
}

TEST_CASE("a local volatility in proportion to the price is Black-Scholes") {
  for (const Contract& contract :
       std::vector<Contract>{Vanilla{Right::put, 103, 1, american}, Digital{Right::call, 110, 1},
                             standard_barrier(BarrierType::down_and_in, Right::put)}) {
    const Request request = on_standard_market(contract);
    check_grids(under_power(request, 0.3, 1), request);
  }
}

/// A bond of 110 that may be exchanged for one share.
Problem exchangeable(const Market& market) {
  Problem problem = problem_of({Formula{"max(110, S)", 2, american}, market, BlackScholes{0.3}});
  problem.product.early_exercise.payoff = Payoff::formula("S");
  return problem;
}

TEST_CASE("with no interest, a bond that may be exchanged for a share is cash and a call") {
  const Market market{.spot = 100, .rate = 0, .yield = 0.05};
  const Request call{Vanilla{Right::call, 110, 2, american}, market, BlackScholes{0.3}};
  const Result truth = price(call);
  check_grids(exchangeable(market), 110 + truth.price, *truth.error);
  const auto today = [](const ExerciseBoundary& boundary) {
    return boundary.spans.at(0).slices.at(0).intervals.at(0).lower;
  };
  CHECK_NEAR(today(finite_difference::find_exercise_boundary(exchangeable(market))),
             today(exercise_boundary(call)), 0.02);
}

TEST_CASE("with no yield, a bond is exchanged only when a barrier forces it") {
  const Market market{.spot = 100, .rate = 0.05};
  Problem problem = exchangeable(market);
  problem.product.barriers = {{Direction::up, 140, 140}};
  const auto value = [&](const Barrier& barrier) {
    return price({barrier, market, BlackScholes{0.3}}).price;
  };
  // max(110, S) is a put plus the share, and the share is a call struck at 0.
  check_grids(problem, value({Right::put, 110, 2, BarrierType::up_and_out, 140}) +
                           value({Right::call, 0, 2, BarrierType::up_and_out, 140, 140}));
  CHECK(finite_difference::find_exercise_boundary(problem).spans.empty());
}

Problem exercisable(const Request& request, EarlyExercise exercise) {
  Problem problem = problem_of(request);
  problem.product.early_exercise = std::move(exercise);
  return problem;
}

TEST_CASE("at a breach an American knock-out pays the larger of its rebate and exercise") {
  for (const double rebate : {5.0, 40.0}) {
    Request request{Barrier{Right::call, 100, 1, BarrierType::up_and_out, 125, rebate},
                    {.spot = 100, .rate = 0.05},
                    BlackScholes{0.3}};
    const Problem problem = exercisable(request, {.american = true});
    std::get<Barrier>(request.contract).rebate = std::max(rebate, 25.0);
    check_grids(problem, request);
  }
}

TEST_CASE("a barrier deep in the exercise region changes nothing") {
  const Request put = on_standard_market(Vanilla{Right::put, 100, 1, american});
  for (const std::optional<int> observations : {std::optional<int>(), std::optional(4)}) {
    const Barrier barrier{Right::put, 100, 1, BarrierType::down_and_out, 55, 0, observations};
    check_grids(exercisable(on_standard_market(barrier), {.american = true}), put);
  }
}

TEST_CASE("a Bermudan knock-out is observed before it is exercised") {
  // The yield is so high that the call is always exercised on its one date, if it is alive.
  const Market market{.spot = 100, .rate = 0.05, .yield = 0.1};
  for (const bool continuous : {true, false}) {
    Barrier barrier{Right::call, 0, 1, BarrierType::up_and_out, 120};
    if (!continuous) barrier.observations = 2;
    const Problem problem = exercisable({barrier, market, BlackScholes{0.3}}, {.dates = {0.5}});
    barrier.maturity = 0.5;
    if (!continuous) barrier.observations = 1;
    check_grids(problem, {barrier, market, BlackScholes{0.3}});
  }
}

TEST_CASE("a corner and a barrier each keep their node") {
  Request request{Formula{"min(max(S - 95, 0), 25)", 1, american},
                  {.spot = 100, .rate = 0.05},
                  BlackScholes{0.3}};
  Problem problem = problem_of(request);
  problem.product.barriers = {{Direction::up, 150}};
  request.contract = Barrier{Right::call, 95, 1, BarrierType::up_and_out, 120, 25};
  check_grids(problem, request);
}

}  // namespace
}  // namespace variate::testing
