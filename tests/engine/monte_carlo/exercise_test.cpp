#include "automatic/algorithms.hpp"
#include "monte_carlo/simulation_support.hpp"
#include "pricers/monte_carlo/monte_carlo.hpp"

using namespace variate;
using namespace variate::testing;

namespace {

/// A rule can only lose value, and a good one loses under a share of it.
void check_slightly_low(const Result& result, double truth, double share) {
  const double noise = 4 * result.standard_error.value();
  CHECK_LT(result.price, truth + noise);
  CHECK_GT(result.price, truth * (1 - share) - noise);
}

Result simulate_knock_out(const Barrier& terms, EarlyExercise exercise, const Market& market,
                          const MonteCarlo& method) {
  Problem problem = problem_of({terms, market, BlackScholes{0.3}});
  problem.product.early_exercise = std::move(exercise);
  REQUIRE(covers(monte_carlo::scopes, features_of(problem)));
  return monte_carlo::price(problem, method);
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

TEST_CASE("A convertible on shares that pay nothing is never converted, and loses nothing") {
  const Market market{.spot = 100, .rate = 0.05};
  const BlackScholes model{0.3};
  const double bond = 100 * std::exp(-0.1);
  const Result plain =
      price({Convertible{.face = 100, .shares = 1, .maturity = 2}, market, model, sobol(4096)});
  check_agrees(plain, bond + true_price({Vanilla{Right::call, 100, 2}, market, model}));
  CHECK(plain.warnings.empty());

  // With a trigger it is a knock-out call, and the face if there is no breach: a knock-in's rebate.
  const double truth =
      true_price({Barrier{Right::call, 100, 2, BarrierType::up_and_out, 130, 130}, market, model}) +
      true_price({Barrier{Right::put, 0, 2, BarrierType::up_and_in, 130, 100}, market, model});
  check_agrees(price({Convertible{.face = 100, .shares = 1, .maturity = 2, .trigger = 130}, market,
                      model, sobol(4096)}),
               truth);
}

TEST_CASE("A convertible that is converted for its dividends agrees with the grid") {
  Market market{.spot = 100, .rate = 0.05, .yield = 0.04};
  market.dividends = {{.time = 1, .amount = 5}};
  for (const Model& model : std::vector<Model>{BlackScholes{0.3}, Cev{3, 0.5}}) {
    for (const std::optional<double> trigger : {std::optional<double>(), std::optional(140.0)}) {
      const Request request{
          Convertible{.face = 100, .shares = 0.9, .maturity = 2, .trigger = trigger}, market, model,
          Automatic{1e-3}};
      check_slightly_low(price(by(request, sobol_on_steps(8192, 40, Control::underlying))),
                         price(request).price, 0.001);
    }
  }
}

TEST_CASE("An American knock-out is paid its exercise value at the breach") {
  // With no dividends the call is held until then, so it is the European with that rebate.
  const Market market{.spot = 100, .rate = 0.05};
  Barrier terms{Right::call, 95, 1, BarrierType::up_and_out, 120, 2};
  const Result result =
      simulate_knock_out(terms, {.american = true}, market, sobol_on_steps(4096, 8));
  terms.rebate = 25;
  check_agrees(result, true_price({terms, market, BlackScholes{0.3}}));
}

TEST_CASE("A Bermudan knock-out is exercised only on the paths that survive") {
  const Market market{.spot = 100, .rate = 0.05};
  for (const std::optional<int> observations : {std::optional<int>(), std::optional(2)}) {
    // Half way, a survivor takes the better of the payoff and the European over the other half. The
    // survivors' density is the curvature of a knock-out call in its strike.
    const auto half = [&](Right right, double strike, double rebate, double spot) {
      const Barrier terms{right,
                          strike,
                          0.5,
                          BarrierType::down_and_out,
                          80,
                          rebate,
                          observations ? std::optional(1) : std::nullopt};
      return true_price({terms, {.spot = spot, .rate = 0.05}, BlackScholes{0.3}});
    };
    double truth = half(Right::put, 0, 3, 100);
    for (int cell = 0; cell < 160; ++cell) {
      const double low = 80 + cell;
      const auto above = [&](double level) {
        return (half(Right::call, level, 0, 100) - half(Right::call, level + 0.01, 0, 100)) / 0.01;
      };
      truth += (above(low) - above(low + 1)) *
               std::max(110 - (low + 0.5), half(Right::put, 110, 3, low + 0.5));
    }
    const Barrier terms{Right::put, 110, 1, BarrierType::down_and_out, 80, 3, observations};
    const Result result = simulate_knock_out(terms, {.dates = {0.5}}, market, sobol(16384));
    check_slightly_low(result, truth, 0.002);
    CHECK_LT(result.error.value(), 0.01 * truth);
  }
}

TEST_CASE("A peak at today's price is exercised, though the payoff is straight on each side") {
  const Formula tent{"max(10 - abs(S - 100), 0)", 0.8, {ExerciseStyle::bermudan, {0.4}}};
  check_agrees({tent, {.spot = 100, .rate = 0.14}, BlackScholes{0.2}, sobol(8192)});
}

TEST_CASE("The simulated error of an American allows for a peak that falls between its dates") {
  Request request{Formula{"max(10 - abs(S - 108), 0)", 1.6, american}, usual_market,
                  BlackScholes{0.33}, Automatic{0.01}};
  const double truth = price(request).price;
  const Result result = monte_carlo::simulation.price(problem_of(request), {5.0});
  CHECK_NEAR(result.price, truth, result.error.value());
}

TEST_CASE("The simulated error allows for a payoff too rare to fit a rule to") {
  const Exercise dates{ExerciseStyle::bermudan, {0.01, 0.02, 0.03}};
  Request request{Formula{"(S - 108) * (S > 113)", 0.04, dates}, usual_market, BlackScholes{0.18}};
  const double truth = price(request).price;
  const Result result = monte_carlo::simulation.price(problem_of(request), {0.01});
  CHECK_NEAR(result.price, truth, result.error.value());
  CHECK_GT(result.interval.value().upper, truth);
}
