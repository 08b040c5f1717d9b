#include "pricers/analytic/analytic.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/omberg.hpp"
#include "problem/bumps.hpp"
#include "support/support.hpp"

namespace variate::testing {
namespace {

/// Hull's example of Black's approximation.
Request call_with_dividends(double second_amount) {
  return {Vanilla{Right::call, 40, 0.5, american},
          {.spot = 40, .rate = 0.09, .dividends = {{2.0 / 12, 0.5}, {5.0 / 12, second_amount}}},
          BlackScholes{0.3},
          Analytic{AnalyticFormula::black}};
}

void check_greeks_against_bumps(Request request) {
  request.greeks = true;
  const Result result = price(request);
  const Problem problem = problem_of(request);
  const auto value = [](const std::optional<Problem>& moved) {
    return analytic::price(*moved, Analytic{}).price;
  };
  const auto slope = [&](const auto& move) {
    return (value(move(1e-6)) - value(move(-1e-6))) / 2e-6;
  };
  const double up = value(with_spot_moved(problem, 0, 0.01));
  const double down = value(with_spot_moved(problem, 0, -0.01));
  const Greeks& greeks = *result.greeks;
  CHECK_NEAR(*greeks.delta, (up - down) / 0.02, 1e-7);
  CHECK_NEAR(*greeks.gamma, (up - 2 * result.price + down) / 1e-4, 1e-8);
  CHECK_NEAR(*greeks.theta, slope([&](double by) { return with_today_moved(problem, by); }), 1e-6);
  CHECK_NEAR(*greeks.vega, slope([&](double by) { return with_volatility_moved(problem, 0, by); }),
             1e-6);
  CHECK_NEAR(*greeks.rho, slope([&](double by) { return with_rate_moved(problem, by); }), 1e-6);
}

TEST_CASE("Geske and Johnson's formula extrapolates three Bermudans, and warns when it is off") {
  Draws draws(11);
  int warned = 0;
  for (int index = 0; index < 40; ++index) {
    const double maturity = draws.log_uniform(0.05, 15);
    Request request{
        Vanilla{Right::put, draws.uniform(80, 120), maturity},
        {.spot = 100, .rate = draws.uniform(0, 0.12), .yield = draws.uniform(-0.03, 0.06)},
        BlackScholes{draws.log_uniform(0.05, 1.5)},
        Automatic{1e-8}};
    const auto with_exercise = [&](const Exercise& exercise) {
      std::get<Vanilla>(request.contract).exercise = exercise;
      return price(request).price;
    };
    const double one = with_exercise({});
    const double two = with_exercise({ExerciseStyle::bermudan, {maturity / 2}});
    const double three = with_exercise({ExerciseStyle::bermudan, {maturity / 3, 2 * maturity / 3}});
    request.method = Automatic{1e-4};
    const double truth = with_exercise(american);
    const Result result = price(by(request, Analytic{AnalyticFormula::geske_johnson}));
    CHECK_NEAR(result.price, 0.5 * one - 4 * two + 4.5 * three, 1e-7);
    const double miss = std::abs(result.price - truth) / (truth + 1);
    CHECK((warns(result, "approximation") ? miss > 0.005 : miss < 0.015));
    warned += warns(result, "approximation") ? 1 : 0;
  }
  CHECK_GT(warned, 0);
}

TEST_CASE("moment matching gives Hull's Asian prices, and warns at a large variance") {
  const Analytic matching{AnalyticFormula::moment_matching};
  const auto matched = [&](int fixings, double volatility) {
    Asian asian{Right::call, 50, 1, Average::arithmetic, fixings, false};
    asian.continuous = fixings == 0;
    return price({asian, {.spot = 50, .rate = 0.1}, BlackScholes{volatility}, matching});
  };
  CHECK_NEAR(matched(0, 0.4).price, 5.62, 0.005);
  CHECK_NEAR(matched(12, 0.4).price, 6.00, 0.005);
  CHECK_NEAR(matched(52, 0.4).price, 5.70, 0.005);
  CHECK_NEAR(matched(250, 0.4).price, 5.63, 0.005);
  CHECK(matched(12, 0.2).warnings.empty());
  CHECK(warns(matched(12, 1), "approximation"));
}

TEST_CASE("moment matching is exact where one lognormal is paid, or exchanged for another") {
  const auto check = [](const Request& request, const Contract& same) {
    const Result result = price(by(request, Analytic{AnalyticFormula::moment_matching}));
    CHECK_NEAR(result.price, price({same, request.market, request.model}).price, 1e-9);
    CHECK(result.warnings.empty());
  };
  const Market market{.spot = 100,
                      .rate = 0.05,
                      .dividends = {{.time = 0.3, .amount = 4}},
                      .dividend_model = DividendModel::forward};
  const Asian single{Right::put, 100, 1, Average::arithmetic, 1, false};
  check({single, market, BlackScholes{0.5}}, Vanilla{Right::put, 100, 1});
  const Asian floating{
      .maturity = 1, .include_spot = false, .average_strike = true, .fixing_times = {0.4}};
  check({floating, {.spot = 100, .rate = 0.05}, BlackScholes{0.5}},
        ForwardStart{Right::call, 1, 0.4});
  const Basket exchange{Right::call, 0, 2, Combine::sum, {1, -1}};
  check({exchange,
         {.rate = 0.05, .assets = {{100}, {90}}},
         Correlated{{0.3, 0.5}, {{1, 0.4}, {0.4, 1}}}},
        exchange);
}

}  // namespace

TEST_CASE("closed-form Greeks are the slopes of the price, with curves and dividends") {
  for (const DividendModel convention : {DividendModel::escrowed, DividendModel::forward}) {
    const Market market{.spot = 100,
                        .rate = std::vector<CurvePoint>{{0.5, 0.02}, {2, 0.05}},
                        .yield = std::vector<CurvePoint>{{0.2, 0.03}, {1, 0.01}},
                        .dividends = {{0.3, 2}, {.time = 0.6, .fraction = 0.03}, {1.2, 3}},
                        .dividend_model = convention};
    const BlackScholes model{std::vector<CurvePoint>{{0.3, 0.4}, {1, 0.3}}};
    for (const Right right : {Right::call, Right::put}) {
      check_greeks_against_bumps({Vanilla{right, 105, 1.5}, market, model});
      check_greeks_against_bumps({Vanilla{right, 0, 1.5}, market, model, Analytic{}});
      check_greeks_against_bumps({Digital{right, 90, 1.5, DigitalPayment::cash, 7}, market, model});
      check_greeks_against_bumps({Digital{right, 90, 1.5, DigitalPayment::asset}, market, model});
    }
  }
}

TEST_CASE("an American has an exact value only if it is never exercised early") {
  Request request = hull_put(Analytic{});
  CHECK_EQ(refused_field(request), "method.formula");
  request.market.rate = -0.01;
  CHECK_EQ(refused_field(request), "");
  request.market.rate = std::vector<CurvePoint>{{0.3, -0.02}, {1, -0.001}};
  CHECK_EQ(refused_field(request), "method.kind");
}

TEST_CASE("the exact formula under jumps is Merton's series, also for an American call") {
  const Merton model{0.2, 0.8, -0.1, 0.25};
  const double mean_jump = std::exp(model.jump_mean + 0.5 * 0.25 * 0.25);
  double series = 0;
  double chance = std::exp(-model.jump_rate);
  for (int jumps = 0; jumps < 30; chance *= model.jump_rate / ++jumps) {
    const double forward =
        100 * std::exp(0.05 - model.jump_rate * (mean_jump - 1)) * std::pow(mean_jump, jumps);
    series += chance * std::exp(-0.05) * black(1, forward, 110, std::sqrt(0.04 + jumps * 0.0625));
  }
  for (const Exercise& exercise : {Exercise{}, american}) {
    const Request request{
        Vanilla{Right::call, 110, 1, exercise}, {.spot = 100, .rate = 0.05}, model, Analytic{}};
    CHECK_NEAR(price(request).price, series, 1e-10);
  }
}

TEST_CASE("Barone-Adesi and Whaley's formula has its usual benchmark values") {
  const auto value = [](Right right, double spot, double yield) {
    const Result result = price({Vanilla{right, 100, 0.25, american},
                                 {.spot = spot, .rate = 0.08, .yield = yield},
                                 BlackScholes{0.2},
                                 Analytic{AnalyticFormula::barone_adesi_whaley}});
    CHECK(result.warnings.empty());
    return result.price;
  };
  CHECK_NEAR(value(Right::call, 100, 0.12), 3.52, 0.005);
  CHECK_NEAR(value(Right::call, 110, 0.12), 10.31, 0.005);
  CHECK_NEAR(value(Right::call, 120, 0.12), 20, 1e-12);
  CHECK_NEAR(value(Right::put, 90, 0), 10.01, 0.005);
  CHECK_NEAR(value(Right::put, 100, 0), 3.22, 0.005);
}

TEST_CASE("Barone-Adesi and Whaley's formula warns at a long maturity out of the money") {
  Request request = hull_put(Analytic{AnalyticFormula::barone_adesi_whaley});
  CHECK(price(request).warnings.empty());
  request.contract = Vanilla{Right::put, 35, 4, american};
  CHECK(warns(price(request), "approximation"));
}

TEST_CASE("Omberg's put matches a tree that follows the same rule") {
  const Problem problem = problem_of(hull_put());
  CHECK_NEAR(omberg_value(problem, {35, std::log(45.0 / 35) * 12 / 5}), 4.269877, 1e-6);
  const ExponentialBoundary best = best_omberg_boundary(problem);
  CHECK_NEAR(best.start, 34.01, 0.01);
  CHECK_NEAR(best.at(5.0 / 12), 43.86, 0.01);
  CHECK_NEAR(omberg_value(problem, best), 4.280174, 1e-6);
}

TEST_CASE("Omberg's formula lies just under the American") {
  Draws draws(3);
  for (int trial = 0; trial < 40; ++trial) {
    Request request{
        Vanilla{draws.right(), draws.log_uniform(50, 200), draws.log_uniform(1e-3, 100), american},
        {.spot = 100, .rate = draws.uniform(0, 0.15), .yield = draws.uniform(-0.02, 0.15)},
        BlackScholes{draws.log_uniform(0.01, 5)}};
    const Result truth = price(request);
    request.method = Analytic{AnalyticFormula::omberg};
    const double approximation = price(request).price;
    CHECK_LE(approximation, truth.price + *truth.error);
    CHECK_GE(approximation, 0.99 * truth.price - 1e-6);
  }
}

TEST_CASE("Black's approximation matches Hull's example, and warns where the choice matters") {
  const Result result = price(call_with_dividends(0.5));
  CHECK_NEAR(result.price, 3.67, 0.005);
  CHECK(result.warnings.empty());
  CHECK_NEAR(price(call_with_dividends(1)).price, 3.52, 0.005);
  Request early = call_with_dividends(0);
  early.market.dividends = {{0.3, 2.0}};
  CHECK(warns(price(early), "approximation"));
  Request yielding = call_with_dividends(0.5);
  yielding.market.yield = 0.05;
  CHECK(warns(price(yielding), "approximation"));
}

TEST_CASE("Hull and White's series is good for a small xi, and warns for a large one") {
  const auto series = [](double xi, double maturity) {
    return price({Vanilla{Right::call, 100, maturity},
                  {.spot = 100, .rate = 0.0},
                  HullWhite{0.04, xi},
                  Analytic{AnalyticFormula::hull_white_series}});
  };
  CHECK_NEAR(series(0.5, 0.5).price, 5.6092, 5e-5);
  CHECK(series(0.5, 0.5).warnings.empty());
  CHECK_NEAR(series(1, 2).price, 16.825, 5e-4);
  CHECK(warns(series(1, 2), "approximation"));
  const Request faint{
      Vanilla{Right::call, 100, 1}, {.spot = 100, .rate = 0.0}, HullWhite{0.04, 1e-3}};
  CHECK_NEAR(series(1e-3, 1).price, price(faint).price, 1e-11);
}

}  // namespace variate::testing
