#include <vector>

#include "automatic/automatic.hpp"
#include "pricers/analytic/black.hpp"
#include "pricers/analytic/flat_market.hpp"
#include "problem/bumps.hpp"
#include "problem/schedule.hpp"
#include "support/support.hpp"

namespace variate::testing {
namespace {

Request struck_at_100(Right right, const FlatMarket& flat, std::optional<double> tolerance = {}) {
  return {Vanilla{right, 100, flat.maturity, american},
          {.spot = flat.spot, .rate = flat.rate, .yield = flat.yield},
          BlackScholes{flat.volatility},
          Automatic{tolerance}};
}

/// A binomial put with Black-Scholes values at its last step, which shares nothing with the
/// algorithm under test.
double smoothed_tree(const FlatMarket& flat, int steps) {
  const double time = flat.maturity / steps;
  const double deviation = flat.volatility * std::sqrt(time);
  const double up = std::exp(deviation);
  const double growth = std::exp((flat.rate - flat.yield) * time);
  const double discount = std::exp(-flat.rate * time);
  const double chance = (growth - 1 / up) / (up - 1 / up);
  std::vector<double> values(steps);
  for (int step = steps - 1; step >= 0; --step) {
    double spot = flat.spot * std::exp(-step * deviation);
    for (int node = 0; node <= step; ++node, spot *= up * up) {
      const double held = step == steps - 1
                              ? black(-1, spot * growth, 100, deviation)
                              : chance * values[node + 1] + (1 - chance) * values[node];
      values[node] = std::max(discount * held, 100 - spot);
    }
  }
  return values[0];
}

void check_against_tree(const FlatMarket& flat) {
  CHECK_NEAR(price(struck_at_100(Right::put, flat)).price,
             2 * smoothed_tree(flat, 2000) - smoothed_tree(flat, 1000), 3e-4);
}

FlatMarket hostile_market(Draws& draws) {
  const double rate =
      draws.whole(0, 3) == 0 ? -draws.log_uniform(1e-5, 0.05) : draws.log_uniform(1e-7, 0.5);
  const double gap = draws.log_uniform(1e-6, 0.1);
  const double yield = rate < 0 || draws.whole(0, 1) == 0 ? rate - gap : rate + gap;
  const double volatility = draws.log_uniform(1e-4, 5);
  const double maturity = draws.log_uniform(1e-5, 100);
  const double reach = std::min(2 * volatility * std::sqrt(maturity), 3.0);
  return {100 * std::exp(draws.uniform(-reach, reach)), rate, yield, volatility, maturity};
}

void check_greeks_against_bumps(Request request, double tolerance) {
  request.greeks = true;
  const Greeks greeks = *price(request).greeks;
  const Problem problem = problem_of(request);
  const auto value = [&](const std::optional<Problem>& moved) {
    return automatic::price(moved.value(), Automatic{tolerance}).price;
  };
  const auto check = [&](std::optional<double> greek, double step, const auto& move) {
    const double slope = (value(move(step)) - value(move(-step))) / (2 * step);
    CHECK_NEAR(*greek, slope, 2e-5 * std::abs(slope));
  };
  const auto spot = [&](double by) { return with_spot_moved(problem, 0, by); };
  check(greeks.delta, 0.01, spot);
  check(greeks.theta, 1e-4, [&](double by) { return with_time_advanced(problem, by); });
  check(greeks.vega, 1e-4, [&](double by) { return with_volatility_moved(problem, 0, by); });
  check(greeks.rho, 1e-5, [&](double by) { return with_rate_moved(problem, by); });
  const double gamma = (value(spot(0.05)) - 2 * value(problem) + value(spot(-0.05))) / 0.0025;
  CHECK_NEAR(*greeks.gamma, gamma, 2e-5 * gamma);
}

}  // namespace

TEST_CASE("Hull's put, to any tolerance") {
  for (const double tolerance : {1e-2, 1e-5, 1e-8, 1e-11}) {
    const Result result = price(hull_put(Automatic{tolerance}));
    CHECK_EQ(result.algorithm, "boundary iteration");
    CHECK_LE(*result.error, tolerance);
    CHECK_NEAR(result.price, hull_put_value, *result.error + 5e-8);
  }
}

TEST_CASE("one boundary agrees with a tree") {
  check_against_tree({100, 0.05, 0.05, 0.25, 1});
  check_against_tree({80, 0.04, 0.06, 0.3, 2});
  check_against_tree({95, 0, -0.04, 0.2, 1});
}

TEST_CASE("two boundaries agree with a tree, above, between and under them, and after they meet") {
  for (const double spot : {20, 60, 100}) check_against_tree({spot, -0.01, -0.04, 0.08, 1});
  for (const double spot : {50, 75, 100}) check_against_tree({spot, -0.02, -0.04, 0.3, 2});
}

TEST_CASE("a long put tends to the perpetual one") {
  // With r = 0.2 and σ² = 0.1 the value is a multiple of S^−4, and the boundary is 80.
  Request request = struck_at_100(Right::put, {95, 0.2, 0, std::sqrt(0.1), 100}, 1e-10);
  request.greeks = true;
  const Result result = price(request);
  const double value = 20 * std::pow(80.0 / 95, 4);
  CHECK_NEAR(result.price, value, 1e-10);
  // The power is 2r/σ², and the boundary is optimal, so its own move does not count.
  const double by_log_power = 4 * value * std::log(80.0 / 95);
  CHECK_NEAR(*result.greeks->rho, by_log_power / 0.2, 2e-5);
  CHECK_NEAR(*result.greeks->vega, -2 * by_log_power / std::sqrt(0.1), 2e-5);
}

TEST_CASE("with almost no volatility a put is exercised when the price falls to rK/q") {
  const double time = std::log(90.0 / 50) / 0.05;
  for (const double volatility : {1e-7, 1e-160}) {
    CHECK_NEAR(price(struck_at_100(Right::put, {90, 0.05, 0.1, volatility, 30})).price,
               50 * std::exp(-0.05 * time), 1e-7);
  }
}

TEST_CASE("a call with no strike is taken at once if the asset yields") {
  Request request = struck_at_100(Right::call, {100, 0.05, 0.02, 0.3, 1});
  std::get<Vanilla>(request.contract).strike = 0;
  CHECK_NEAR(price(request).price, 100, 1e-12);
}

TEST_CASE("the bound holds against a much tighter run, and meets the tolerance") {
  Draws draws(4);
  for (int trial = 0; trial < 400; ++trial) {
    const FlatMarket flat = hostile_market(draws);
    CAPTURE(trial);
    const Result tight = price(struck_at_100(Right::put, flat, 1e-9));
    for (const double tolerance : {1e-2, 1e-5}) {
      const Result result = price(struck_at_100(Right::put, flat, tolerance));
      CHECK_LE(*result.error, tolerance);
      CHECK_NEAR(result.price, tight.price, *result.error + *tight.error);
    }
  }
}

TEST_CASE("a call is the put with its spot and strike exchanged, and its rate and yield") {
  Request put = struck_at_100(Right::put, {100, 0.07, 0.03, 0.3, 2}, 1e-10);
  std::get<Vanilla>(put.contract).strike = 120;
  CHECK_NEAR(price(struck_at_100(Right::call, {120, 0.03, 0.07, 0.3, 2}, 1e-10)).price,
             price(put).price, 2e-10);
}

TEST_CASE("curves that only change the clock leave the price as it was") {
  // Everything runs twice as fast for the first quarter, then half as fast for a year.
  const auto curve = [](double first, double whole) {
    return std::vector<CurvePoint>{{0.25, first}, {1.25, whole}};
  };
  const Result result =
      price({Vanilla{Right::put, 100, 1.25, american},
             {.spot = 95, .rate = curve(0.12, 0.048), .yield = curve(0.04, 0.016)},
             BlackScholes{curve(0.3 * std::sqrt(2), 0.3 * std::sqrt(0.8))},
             Automatic{1e-8}});
  CHECK_EQ(result.algorithm, "boundary iteration");
  CHECK_NEAR(result.price, price(struck_at_100(Right::put, {95, 0.06, 0.02, 0.3, 1}, 1e-10)).price,
             1e-8);
}

TEST_CASE("the Greeks are the slopes of the price") {
  check_greeks_against_bumps(struck_at_100(Right::put, {90, 0.08, 0.01, 0.3, 1}), 1e-11);
  check_greeks_against_bumps(struck_at_100(Right::call, {115, 0.04, 0.07, 0.25, 3}), 1e-11);
  check_greeks_against_bumps(struck_at_100(Right::put, {90, -0.02, -0.04, 0.3, 2}), 1e-11);
  Request curved = struck_at_100(Right::put, {95, 0.06, 0.02, 0.3, 1});
  curved.market.rate = std::vector<CurvePoint>{{0.4, 0.04}, {1, 0.06}};
  check_greeks_against_bumps(curved, 1e-10);
  curved.model = BlackScholes{Curve({{0.6, 0.3}, {1, 0.27}})};
  check_greeks_against_bumps(curved, 1e-10);
  // The boundary starts at rK/q, which moves with the rate.
  check_greeks_against_bumps(struck_at_100(Right::put, {90, 0.05, 0.051, 0.3, 1}), 1e-11);
}

TEST_CASE("rho is right where the rate equals the yield and the variance is small") {
  const auto call = [](double rate) {
    return struck_at_100(Right::call, {100, rate, 0.04, 0.005, 0.1}, 2e-12);
  };
  Request request = call(0.04);
  request.greeks = true;
  CHECK_NEAR(*price(request).greeks->rho,
             (price(call(0.04 + 3e-7)).price - price(call(0.04 - 3e-7)).price) / 6e-7, 2e-5);
}

TEST_CASE("at the boundary gamma jumps from 0 to what the income requires") {
  const auto greeks_at = [](double spot) {
    Request request = struck_at_100(Right::put, {spot, 0.08, 0, 0.3, 1});
    request.greeks = true;
    return *price(request).greeks;
  };
  double exercised = 50;
  double held = 100;
  while (held - exercised > 1e-5) {
    const double middle = 0.5 * (held + exercised);
    (*greeks_at(middle).gamma == 0 ? exercised : held) = middle;
  }
  const Greeks greeks = greeks_at(held);
  CHECK_NEAR(*greeks.delta, -1, 1e-6);
  CHECK_NEAR(*greeks.gamma * 0.09 * held * held / (2 * 0.08 * 100), 1, 1e-4);
  CHECK_NEAR(*greeks.vega, 0, 1e-4);
  CHECK_NEAR(*greeks.rho, 0, 1e-4);
}

TEST_CASE("a boundary that moves too abruptly to follow is left to the next algorithm") {
  // The forward rate dips far under the yield, and then recovers.
  Request request{
      Vanilla{Right::put, 100, 2, american},
      {.spot = 100, .rate = Curve({{0.7, 0.1}, {1.4, 0.0525}, {2, 0.0668}}), .yield = 0.06},
      BlackScholes{0.2},
      Automatic{1e-3}};
  const Result result = price(request);
  CHECK_EQ(result.algorithm, "extrapolated grid");
  const auto bermudan = [&](int dates) {
    Exercise& exercise = std::get<Vanilla>(request.contract).exercise = {ExerciseStyle::bermudan};
    for (int date = 1; date < dates; ++date) exercise.times.push_back(2.0 * date / dates);
    return price(request).price;
  };
  CHECK_NEAR(result.price, 2 * bermudan(80) - bermudan(40), 2e-3);
}

}  // namespace variate::testing
