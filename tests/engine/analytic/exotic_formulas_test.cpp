#include "math/bivariate_normal.hpp"
#include "math/roots.hpp"
#include "pricers/analytic/black.hpp"
#include "quadrature/truth.hpp"

namespace variate::testing {
namespace {

Result at_spot(const Contract& contract, double spot, double rate, double yield,
               double volatility) {
  return price({contract,
                {.spot = spot, .rate = rate, .yield = yield},
                BlackScholes{volatility},
                Automatic{},
                true});
}

TEST_CASE("the bivariate normal distribution is an integral of the conditional one") {
  Draws draws(3);
  for (int index = 0; index < 300; ++index) {
    const double a = draws.uniform(-4, 4);
    const double side = index % 2 == 0 ? 1 : -1;
    const double b = index % 3 == 0 ? side * a + draws.uniform(-0.1, 0.1) : draws.uniform(-4, 4);
    const double correlation = side * (1 - draws.log_uniform(1e-4, 1));
    const double deviation = std::sqrt((1 - correlation) * (1 + correlation));
    const auto given = [&](double x) {
      return normal_density(x) * normal_cdf((b - correlation * x) / deviation);
    };
    std::vector<double> breaks{-10};
    for (const double away : {-9, -3, 0, 3, 9}) {
      breaks.push_back(std::clamp(b / correlation + away * deviation, -10.0, a));
    }
    breaks.push_back(a);
    CHECK_NEAR(bivariate_normal_cdf(a, b, correlation), integrate(given, breaks, 0).value, 2e-15);
  }
  CHECK_NEAR(bivariate_normal_cdf(0.3, HUGE_VAL, 0.95), normal_cdf(0.3), 1e-16);
  CHECK_NEAR(bivariate_normal_cdf(0.3, 0.5, -1), normal_cdf(0.3) - normal_cdf(-0.5), 1e-16);
}

TEST_CASE("double knock-out calls match Haug's table of Kunitomo and Ikeda's formula") {
  const auto call = [](double lower, double upper, double volatility) {
    return at_spot(DoubleBarrier{Right::call, 100, 0.25, lower, upper}, 100, 0.1, 0, volatility)
        .price;
  };
  CHECK_NEAR(call(50, 150, 0.15), 4.3515, 5e-5);
  CHECK_NEAR(call(80, 120, 0.25), 2.6387, 5e-5);
  CHECK_NEAR(call(90, 110, 0.35), 0.0477, 5e-5);
}

TEST_CASE("a double barrier with one level far away is a single barrier") {
  for (const double rate : {0.06, -0.04}) {
    for (const Right right : {Right::call, Right::put}) {
      const auto value = [&](const Contract& contract) {
        return at_spot(contract, 100, rate, rate - 0.02, 0.2).price;
      };
      CHECK_NEAR(value(DoubleBarrier{right, 98, 2, 90, 1e5, DoubleBarrierType::out, 3}),
                 value(Barrier{right, 98, 2, BarrierType::down_and_out, 90, 3}), 1e-11);
      CHECK_NEAR(value(DoubleBarrier{right, 98, 2, 0.1, 115, DoubleBarrierType::in, 3}),
                 value(Barrier{right, 98, 2, BarrierType::up_and_in, 115, 3}), 1e-11);
    }
  }
}

TEST_CASE("images and the sine series agree where one takes over from the other") {
  const double volatility = std::log(120.0 / 90);
  for (const Contract& contract :
       {Contract{DoubleBarrier{Right::put, 105, 1, 90, 120, DoubleBarrierType::out, 2}},
        Contract{DoubleBarrier{Right::call, 95, 1, 90, 120, DoubleBarrierType::in, 2}}}) {
    CHECK_NEAR(at_spot(contract, 100, 0.07, 0.01, volatility * (1 - 1e-14)).price,
               at_spot(contract, 100, 0.07, 0.01, volatility * (1 + 1e-14)).price, 1e-11);
  }
}

TEST_CASE("cash at a touch is cash today, less the interest while waiting and what is never paid") {
  Draws draws(5);
  for (int index = 0; index < 30; ++index) {
    const double rate = draws.uniform(-0.2, 0.2);
    const double volatility = draws.log_uniform(0.05, 1.5);
    const double maturity = draws.log_uniform(0.01, 15);
    Touch touch{maturity, 100 * std::exp(-draws.log_uniform(0.01, 1))};
    if (index % 3 > 0) touch.upper = 100 * std::exp(draws.log_uniform(0.01, 1));
    const Request request{
        touch, {.spot = 100, .rate = rate, .yield = rate}, BlackScholes{volatility}};
    const auto untouched = [&](double time) {
      Request until = request;
      until.contract = Touch{time, touch.lower, touch.upper, 1, TouchPayment::if_untouched};
      return price(until).price;
    };
    const double waiting =
        integrate(untouched, {0, 1e-4 * maturity, 0.01 * maturity, maturity}, 1e-11).value;
    CHECK_NEAR(price(request).price, 1 - rate * waiting - untouched(maturity), 1e-10);
  }
}

TEST_CASE("a barrier's Greeks hold in a narrow corridor, and beside a level") {
  // So narrow a corridor is left at once, and the perpetual value solves an ordinary equation.
  const Greeks narrow = at_spot(Touch{10, 99.9, 100.1}, 100, 0.05, 0.05, 0.3).greeks.value();
  CHECK_NEAR(narrow.gamma.value(), 2 * 0.05 / (0.09 * 1e4), 1e-8);
  CHECK_NEAR(narrow.theta.value(), 0, 1e-5);

  // With so strong a drift away, the value is (level / spot)^power.
  const double power = 2 * 0.12 / 0.0025;
  const Greeks beside = at_spot(Touch{15, 99.99}, 100, 0.12, 0, 0.05).greeks.value();
  const double value = std::pow(0.9999, power);
  CHECK_NEAR(beside.delta.value(), -power * value / 100, 1e-7);
  CHECK_NEAR(beside.gamma.value(), power * (power + 1) * value / 1e4, 1e-6);
  CHECK_NEAR(beside.rho.value(), value * std::log(0.9999) * power / 0.12, 1e-7);
  CHECK_NEAR(beside.vega.value(), value * std::log(0.9999) * -2 * power / 0.05, 1e-7);
}

TEST_CASE("an American barrier option that gains by waiting has a closed form") {
  for (const BarrierType type : {BarrierType::up_and_out, BarrierType::down_and_out,
                                 BarrierType::up_and_in, BarrierType::down_and_in}) {
    const bool up = type == BarrierType::up_and_out || type == BarrierType::up_and_in;
    const Request request{Barrier{.strike = 85,
                                  .maturity = 1,
                                  .barrier = type,
                                  .level = up ? 120.0 : 90.0,
                                  .rebate = 2,
                                  .exercise = american},
                          {.spot = 100, .rate = 0.05},
                          BlackScholes{0.3}};
    const Result result = price(request);
    CHECK_EQ(result.algorithm, "closed form");
    if (type == BarrierType::up_and_in || type == BarrierType::down_and_in) continue;
    // With a trace of yield, it is priced numerically.
    Request numerical = by(request, Automatic{1e-4});
    numerical.market.yield = 1e-9;
    CHECK_NEAR(result.price, price(numerical).price, 2e-4);
  }
}

TEST_CASE("an earlier extreme is the strike of a fresh lookback, and what it has locked in") {
  const auto value = [](const Contract& contract) {
    return at_spot(contract, 100, 0.05, 0.02, 0.3).price;
  };
  const double fresh = value(Lookback{Right::call, 115, 2});
  CHECK_NEAR(value(Lookback{Right::call, 105, 2, {}, {}, 115}), fresh + 10 * std::exp(-0.1), 1e-11);
  CHECK_NEAR(value(Lookback{Right::call, 115, 2, {}, {}, 110}), fresh, 1e-11);
  CHECK_NEAR(value(Lookback{Right::put, {}, 2, {}, {}, 115}),
             fresh + 115 * std::exp(-0.1) - 100 * std::exp(-0.04), 1e-11);
  // Haug's example of Goldman, Sosin and Gatto's formula.
  CHECK_NEAR(at_spot(Lookback{Right::call, {}, 0.5, {}, {}, 100}, 120, 0.1, 0.06, 0.3).price,
             25.3533, 1e-4);
}

TEST_CASE("a continuous geometric average is the limit of fixings, with curves and a past") {
  const Market market{.spot = 100,
                      .rate = Curve{{{0.5, 0.02}, {2, 0.06}}},
                      .dividends = {{.time = 0.25, .fraction = 0.03}}};
  const BlackScholes model{Curve{{{0.75, 0.4}, {1, 0.36}}}};
  for (const bool floats : {false, true}) {
    Asian continuous{Right::put, 100, 1, Average::geometric};
    continuous.average_strike = floats;
    Asian listed = continuous;
    continuous.continuous = true;
    continuous.past = PastFixings{0, 92, 0.5};
    listed.include_spot = false;
    listed.past = PastFixings{500, 92};
    for (int fixing = 0; fixing < 1000; ++fixing)
      listed.fixing_times.push_back((fixing + 0.5) / 1000);
    CHECK_NEAR(price({continuous, market, model}).price, price({listed, market, model}).price,
               1e-5);
  }
}

TEST_CASE("an average strike of one fixing is a forward start") {
  const Market market{.spot = 100, .rate = 0.04, .dividends = {{.time = 0.8, .fraction = 0.03}}};
  const Asian asian{.maturity = 1,
                    .average = Average::geometric,
                    .include_spot = false,
                    .average_strike = true,
                    .fixing_times = {0.4}};
  CHECK_NEAR(price({asian, market, BlackScholes{0.3}}).price,
             price({ForwardStart{Right::call, 1, 0.4}, market, BlackScholes{0.3}}).price, 1e-11);
}

TEST_CASE("two-stage options are integrals over the first stage, with escrowed dividends") {
  Draws draws(7);
  for (int index = 0; index < 40; ++index) {
    const double volatility = draws.log_uniform(0.05, 1.5);
    const double end = 2 * draws.uniform(0.02, 0.98);
    const Market market{.spot = 100, .rate = 0.05, .dividends = {{.time = 1.99, .amount = 4}}};
    const double escrow = 4 * std::exp(-0.05 * (1.99 - end));
    const double growth = std::exp(0.05 * (2 - end));
    const auto option = [&](Right right, double strike, double state) {
      return black(right == Right::call ? 1 : -1, state * growth, strike,
                   volatility * std::sqrt(2 - end)) /
             growth;
    };
    // The holder gets the larger of two values, whose crossing the integral must be told of.
    using Value = std::function<double(double)>;
    const auto check = [&](const Contract& contract, const Value& first, const Value& second) {
      const auto gap = [&](double state) { return first(state) - second(state); };
      std::vector<double> kinks;
      if (gap(1e-3) * gap(1e6) < 0) kinks = {find_root(gap, {1e-3, gap(1e-3)}, {1e6, gap(1e6)})};
      const auto larger = [&](double state) { return std::max(first(state), second(state)); };
      const double discount = std::exp(-0.05 * end);
      CHECK_NEAR(price({contract, market, BlackScholes{volatility}}).price,
                 discount * lognormal_mean(larger, 100 / discount - escrow,
                                           volatility * std::sqrt(end), kinks),
                 1e-10);
    };
    const Value nothing = [](double) { return 0; };
    const Right inner = draws.right();
    const Right outer = draws.right();
    const double premium = draws.log_uniform(0.1, 150);
    check(Compound{outer, premium, end, {inner, 104, 2}}, nothing, [&](double state) {
      return (outer == Right::call ? 1 : -1) * (option(inner, 104, state) - premium);
    });
    check(
        Chooser{104, 2, end}, [&](double state) { return option(Right::call, 104, state); },
        [&](double state) { return option(Right::put, 104, state); });
    check(ForwardStart{inner, 2, end, 1.05}, nothing,
          [&](double state) { return option(inner, 1.05 * (state + escrow), state); });
  }
}

TEST_CASE("a compound's rho and vega hold when its first stage is a day of many years") {
  const Compound compound{Right::call, 52, 1.0 / 365, {Right::call, 100, 10}};
  const auto value = [&](double rate, double volatility) {
    return at_spot(compound, 100, rate, 0, volatility);
  };
  const Greeks greeks = value(0.05, 0.3).greeks.value();
  CHECK_NEAR(greeks.rho.value(),
             (value(0.05 + 1e-7, 0.3).price - value(0.05 - 1e-7, 0.3).price) / 2e-7, 1e-3);
  CHECK_NEAR(greeks.vega.value(),
             (value(0.05, 0.3 + 1e-7).price - value(0.05, 0.3 - 1e-7).price) / 2e-7, 1e-3);
}

}  // namespace
}  // namespace variate::testing
