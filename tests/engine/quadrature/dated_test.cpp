#include "pricers/analytic/black.hpp"
#include "quadrature/truth.hpp"

namespace variate::testing {
namespace {

Exercise bermudan(int dates, double maturity) {
  Exercise exercise{ExerciseStyle::bermudan};
  for (int date = 1; date <= dates; ++date) exercise.times.push_back(maturity * date / dates);
  return exercise;
}

Market with_drops(std::vector<Dividend> dividends) {
  return {.spot = 100,
          .rate = 0.05,
          .dividends = std::move(dividends),
          .dividend_model = DividendModel::spot};
}

TEST_CASE("a Bermudan with one early date is one integral, with one boundary or two") {
  struct Case {
    Right right;
    double rate;
    double yield;
    double volatility;
  };
  for (const Case& item : {Case{Right::put, 0.06, 0, 0.3}, Case{Right::call, 0.02, 0.08, 0.25},
                           Case{Right::put, -0.02, -0.06, 0.1}, Case{Right::call, 0.05, 0.1, 4}}) {
    const double sign = item.right == Right::call ? 1 : -1;
    const double growth = std::exp(item.rate - item.yield);
    const double discount = std::exp(-item.rate);
    const auto on_date = [&](double spot) {
      return std::max(sign * (spot - 105),
                      discount * black(sign, spot * growth, 105, item.volatility));
    };
    check_bound({Vanilla{item.right, 105, 2, bermudan(2, 2)},
                 {.spot = 100, .rate = item.rate, .yield = item.yield},
                 BlackScholes{item.volatility}},
                discount * lognormal_mean(on_date, 100 * growth, item.volatility), 1e-8);
  }
}

TEST_CASE("Bermudans approach Hull's American put in proportion to their dates' spacing") {
  const auto value = [](int dates) {
    Request request = hull_put();
    std::get<Vanilla>(request.contract).exercise = bermudan(dates, 5.0 / 12);
    return price(request).price;
  };
  const double fine = value(800);
  CHECK_LT(fine, hull_put_value);
  CHECK_NEAR(2 * fine - value(400), hull_put_value, 1e-5);
}

TEST_CASE("an American call is exercised just before a drop, which may wipe the price out") {
  for (const double amount : {7.0, 90.0, 250.0}) {
    const auto on_date = [&](double spot) {
      const double forward = std::max(spot - amount, 0.0) * std::exp(0.05);
      return std::max(spot - 95, std::exp(-0.05) * black(1, forward, 95, 0.4));
    };
    const Request request{Vanilla{Right::call, 95, 2, american},
                          with_drops({{.time = 1, .amount = amount}}), BlackScholes{0.4}};
    CHECK_EQ(price(request).algorithm, "dated quadrature");
    check_bound(request, std::exp(-0.05) * lognormal_mean(on_date, 100 * std::exp(0.05), 0.4, {95}),
                1e-8);
  }
}

TEST_CASE("three drops, the last at maturity, are a double integral") {
  const Market market =
      with_drops({{.time = 1, .amount = 30}, {.time = 2, .amount = 40}, {.time = 3, .amount = 5}});
  const double growth = std::exp(0.05);
  const auto at_second = [&](double spot) {
    return black_cash_digital(-1, std::max(spot - 40, 0.0) * growth, 55, 0.3);
  };
  const auto at_first = [&](double spot) {
    return spot <= 30 ? 1 : lognormal_mean(at_second, (spot - 30) * growth, 0.3, {40});
  };
  check_bound({Digital{Right::put, 50, 3}, market, BlackScholes{0.3}},
              std::exp(-0.15) * lognormal_mean(at_first, 100 * growth, 0.3, {30}));
}

TEST_CASE("a formula with no value at 0 is refused if a drop can take the price there") {
  CHECK_EQ(refused_field({Formula{"log(S)", 2, bermudan(4, 2)},
                          with_drops({{.time = 0.7, .amount = 60}}), BlackScholes{0.4}}),
           "contract.payoff");
}

TEST_CASE("a Bermudan power is exercised on its best date, however far out its weight lies") {
  const Market market{.spot = 2, .rate = 0.05};
  const double truth = 8 * std::exp(4 * (2 * 0.05 + 3 * 0.64));
  check_bound({Formula{"S^3", 4, bermudan(8, 4)}, market, BlackScholes{0.8}}, truth, 1e-12 * truth);
  check_bound({Formula{"sqrt(S)", 4, bermudan(8, 4)}, market, BlackScholes{0.8}},
              std::sqrt(2) * std::exp(-0.5 * (0.025 + 0.08)));
}

TEST_CASE("exercise that ties with holding on every date changes nothing") {
  const Market market{.spot = 100, .rate = 0.0};
  check_bound({Formula{"S", 1, bermudan(200, 1)}, market, BlackScholes{0.3}}, 100);
  check_bound({Vanilla{Right::call, 0, 1, bermudan(50, 1)},
               {.spot = 100, .rate = 0.03, .dividends = {{.time = 0.5, .fraction = 0.1}}},
               BlackScholes{0.6}},
              100);
}

TEST_CASE("a driftless walk stays on one side with Sparre Andersen's chance, C(2n, n)/4^n") {
  for (const int dates : {1, 2, 7, 60, 1000}) {
    double chance = 1;
    for (int date = 1; date <= dates; ++date) chance *= 1 - 0.5 / date;
    const Market market{.spot = 100, .rate = 0.0, .yield = -0.02};
    for (const BarrierType type : {BarrierType::up_and_in, BarrierType::down_and_out}) {
      const bool knocks_in = type == BarrierType::up_and_in;
      const double level = knocks_in ? 100 + 1e-12 : 100 - 1e-12;
      check_bound({Barrier{Right::put, 0, 1, type, level, 10, dates}, market, BlackScholes{0.2}},
                  10 * (knocks_in ? chance : 1 - chance));
    }
  }
}

TEST_CASE("all eight barriers, observed twice, are one integral") {
  const double growth = std::exp(0.03);
  const double discount = std::exp(-0.05);
  for (int index = 0; index < 8; ++index) {
    const auto type = static_cast<BarrierType>(index % 4);
    const double side = index % 4 < 2 ? 1 : -1;
    const bool knocks_out = index % 2 == 0;
    const double sign = index < 4 ? 1 : -1;
    const double level = 100 + 15 * side;
    const auto at_first = [&](double first) {
      const auto at_maturity = [&](double last) {
        const bool hit = side * (first - level) >= 0 || side * (last - level) >= 0;
        return hit == knocks_out ? 3 : std::max(sign * (last - 98), 0.0);
      };
      if (knocks_out && side * (first - level) >= 0) return 3.0;
      return discount * lognormal_mean(at_maturity, first * growth, 0.25, {98, level});
    };
    check_bound({Barrier{index < 4 ? Right::call : Right::put, 98, 2, type, level, 3, 2},
                 {.spot = 100, .rate = 0.05, .yield = 0.02},
                 BlackScholes{0.25}},
                discount * lognormal_mean(at_first, 100 * growth, 0.25, {level}));
  }
}

TEST_CASE("the bound holds with close dates, drops, flat stretches of variance and extremes") {
  Draws draws(4);
  for (int trial = 0; trial < 90; ++trial) {
    const double maturity = draws.log_uniform(1e-4, 100);
    const double volatility = draws.log_uniform(1e-3, 5);
    const double deviation = std::min(volatility * std::sqrt(maturity), 2.0);
    const double strike = 100 * std::exp(deviation * draws.uniform(-2, 2));
    const double level = 100 * std::exp(deviation * draws.uniform(-2, 2));
    const Exercise exercise{
        ExerciseStyle::bermudan,
        {0.01 * maturity, 0.4 * maturity, 0.4000001 * maturity, 0.9 * maturity}};
    Request request{Vanilla{draws.right(), strike, maturity, exercise},
                    with_drops({{.time = 0.4 * maturity, .amount = draws.log_uniform(0.1, 40)},
                                {.time = draws.uniform(0, maturity), .fraction = 0.02}}),
                    BlackScholes{volatility}};
    request.market.dividend_model = static_cast<DividendModel>(trial % 3);
    if (trial % 2 == 0) {
      const auto type = static_cast<BarrierType>((level > 100 ? 0 : 2) + draws.whole(0, 1));
      request.contract = Barrier{draws.right(), strike, maturity, type, level, 1, 10};
    }
    if (trial % 5 == 0) {
      request.model = BlackScholes{Curve({{0.2 * maturity, volatility},
                                          {0.8 * maturity, 0.5 * volatility},
                                          {maturity, volatility}})};
    }
    INFO("trial ", trial);
    check_against_tighter(request);
  }
}

TEST_CASE("delta, gamma and theta match differences of the price, even beside a barrier") {
  const auto request_at = [](double spot, double elapsed, bool knocks_in) {
    Request request{Vanilla{Right::put, 100, 1 - elapsed, bermudan(4, 1)},
                    {.spot = spot,
                     .rate = 0.05,
                     .yield = 0.01,
                     .dividends = {{.time = 0.6 - elapsed, .amount = 3}}},
                    BlackScholes{0.3},
                    Automatic{1e-10}};
    for (double& time : std::get<Vanilla>(request.contract).exercise.times) time -= elapsed;
    if (knocks_in) {
      request.contract = Barrier{Right::call, 100, 1, BarrierType::down_and_in, 99.5, 2, 100};
    }
    return request;
  };
  for (const bool knocks_in : {false, true}) {
    const auto value = [&](double spot, double elapsed) {
      return price(request_at(spot, elapsed, knocks_in)).price;
    };
    Request request = request_at(100, 0, knocks_in);
    request.method = Automatic{};
    request.greeks = true;
    const Greeks greeks = price(request).greeks.value();
    const double up = value(100.01, 0);
    const double down = value(99.99, 0);
    CHECK_NEAR(greeks.delta.value(), (up - down) / 0.02, 1e-6);
    CHECK_NEAR(greeks.gamma.value(), (up + down - 2 * value(100, 0)) / 1e-4, 1e-6);
    if (knocks_in) continue;
    CHECK_NEAR(greeks.theta.value(), (value(100, 1e-4) - value(100, -1e-4)) / 2e-4, 1e-5);
  }
}

TEST_CASE("a smooth peak is not lost among the wide panels of a large variance") {
  const Exercise at_once{ExerciseStyle::bermudan, {1e-4}};
  for (double centre = 135; centre < 400; centre += 9) {
    const auto integrand = [&](double end) {
      const double z = std::log(end / 100) / 2.3 + 1.15;
      return 10 * std::exp(-std::pow((end / centre - 1) / 0.06, 2)) * normal_density(z) /
             (2.3 * end);
    };
    double truth = 0;
    for (int node = -50; node <= 50; ++node)
      truth += 0.01 * centre * integrand(centre * (1 + 0.01 * node));
    const std::string payoff = "10 * exp(-((S / " + std::to_string(centre) + " - 1) / 0.06)^2)";
    const Result result = price({Formula{payoff, 1, at_once},
                                 {.spot = 100, .rate = 0.0},
                                 BlackScholes{2.3},
                                 Automatic{1e-3}});
    CAPTURE(centre);
    CHECK_NEAR(result.price, truth, *result.error);
  }
}

TEST_CASE("a formula that pays only far in a tail is not cut off") {
  // Exercise so soon is worth nothing, which leaves Europeans with closed forms.
  const Exercise at_once{ExerciseStyle::bermudan, {1e-4}};
  const auto chance_above = [](double level) {
    return normal_cdf(-std::log(level / 100) / 0.2 - 0.1);
  };
  const std::vector<std::pair<std::string, double>> cases{
      {"1e18 * (S > 550)", 1e18 * chance_above(550)},
      {"1e18 * (S < 18)", 1e18 * normal_cdf(std::log(0.18) / 0.2 + 0.1)},
      {"1e20 * (abs(S - 550) < 1)", 1e20 * (chance_above(549) - chance_above(551))},
      {"(S / 400)^70", std::exp(70 * std::log(0.25) + 0.5 * 70 * 69 * 0.04)}};
  for (const auto& formula_and_value : cases) {
    const Result result = price({Formula{formula_and_value.first, 1, at_once},
                                 {.spot = 100, .rate = 0.0},
                                 BlackScholes{0.2}});
    CAPTURE(formula_and_value.first);
    CHECK_EQ(result.algorithm, "dated quadrature");
    CHECK_NEAR(result.price, formula_and_value.second, *result.error);
    CHECK_LE(*result.error, 1e-4 * formula_and_value.second);
  }
}

}  // namespace
}  // namespace variate::testing
