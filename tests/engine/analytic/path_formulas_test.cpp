#include <array>
#include <numbers>

#include "math/mills_ratio.hpp"
#include "math/quadrature.hpp"
#include "pricers/analytic/passage.hpp"
#include "support/support.hpp"

namespace variate::testing {
namespace {

Result in_flat_market(const Contract& contract, double rate, double yield, double volatility) {
  return price({contract, {.spot = 100, .rate = rate, .yield = yield}, BlackScholes{volatility}});
}

}  // namespace

TEST_CASE("the Mills ratio and the paired normal distribution agree with the library's") {
  for (int step = -800; step <= 800; ++step) {
    const double x = step / 100.0;
    const simd::Pair pair{x, -x};
    CHECK_NEAR(simd::normal_cdf(pair, simd::normal_density(pair))[0] / normal_cdf(x), 1, 3e-14);
  }
  CHECK_NEAR(mills_ratio(1e4) * 1e4, 1 - 1e-8 + 3e-16, 1e-15);
}

TEST_CASE("the eight barriers with a rebate have their usual benchmark values") {
  struct Row {
    BarrierType type;
    Right right;
    std::array<double, 3> prices;
  };
  for (const Row& row : {Row{BarrierType::down_and_out, Right::call, {9.0246, 6.7924, 4.8759}},
                         Row{BarrierType::up_and_out, Right::call, {2.6789, 2.3580, 2.3453}},
                         Row{BarrierType::down_and_in, Right::call, {7.7627, 4.0109, 2.0576}},
                         Row{BarrierType::up_and_in, Right::call, {14.1112, 8.4482, 4.5910}},
                         Row{BarrierType::down_and_in, Right::put, {2.9586, 6.5677, 11.9752}},
                         Row{BarrierType::up_and_in, Right::put, {1.4653, 3.3721, 7.0846}},
                         Row{BarrierType::down_and_out, Right::put, {2.2798, 2.2947, 2.6252}},
                         Row{BarrierType::up_and_out, Right::put, {3.7760, 5.4932, 7.5187}}}) {
    const bool up = row.type == BarrierType::up_and_in || row.type == BarrierType::up_and_out;
    for (int column = 0; column < 3; ++column) {
      const Barrier barrier{row.right, 90.0 + 10 * column, 0.5, row.type, up ? 105.0 : 95.0, 3};
      CHECK_NEAR(in_flat_market(barrier, 0.08, 0.04, 0.25).price, row.prices[column], 5e-5);
    }
  }
}

TEST_CASE("a knock-in and a knock-out make the vanilla, at any volatility") {
  Draws draws(1);
  for (int trial = 0; trial < 300; ++trial) {
    const double rate = draws.uniform(-0.05, 0.15);
    const double volatility = draws.log_uniform(1e-6, 5);
    const Vanilla vanilla{draws.right(), draws.log_uniform(30, 300), draws.log_uniform(1e-5, 100)};
    const double level = draws.log_uniform(30, 300);
    const auto value = [&](BarrierType type) {
      return in_flat_market(Barrier{vanilla.right, vanilla.strike, vanilla.maturity, type, level},
                            rate, 0.02, volatility);
    };
    const Result in = value(level > 100 ? BarrierType::up_and_in : BarrierType::down_and_in);
    const Result out = value(level > 100 ? BarrierType::up_and_out : BarrierType::down_and_out);
    const Result whole = in_flat_market(vanilla, rate, 0.02, volatility);
    CHECK_NEAR(in.price + out.price, whole.price, *in.error + *out.error + *whole.error);
    CHECK_FALSE(warns(in, "tolerance"));
  }
}

TEST_CASE("a payment at the touch is the integral of the passage time's density, at any rate") {
  for (const double rate : {0.3, 0.0, -0.01, -0.5, -4.0}) {
    for (const double drift : {-0.3, 0.0, 0.05, 0.9}) {
      const Passage passage{drift, 0.4, 0.25};
      const auto density = [&](double time) {
        const double deviation = passage.deviation * std::sqrt(time);
        return std::exp(-rate * time) * passage.level / (time * deviation) *
               normal_density((passage.level - drift * time) / deviation);
      };
      CHECK_NEAR(passage.touch_value(rate).value, integrate(density, {0, 0.1, 1}, 0).value, 1e-13);
    }
  }
}

TEST_CASE("with almost no volatility a rebate is paid when the forward reaches the barrier") {
  const Barrier barrier{Right::call, 100, 2, BarrierType::up_and_out, 110, 5};
  CHECK_NEAR(in_flat_market(barrier, 0.1, 0, 1e-9).price, 5 / 1.1, 1e-12);
}

TEST_CASE("a barrier's bound covers the rounding of a payment that is almost certain") {
  // From Reiner and Rubinstein's formula in 90-digit arithmetic.
  const Result result =
      price({Barrier{Right::call, 30636.26520736293, 0.0012980226609131894, BarrierType::up_and_in,
                     30637.67430277281, 3063.7451787832924},
             {.spot = 30637.45178783292, .rate = 0.10806523042265329},
             BlackScholes{0.0003667900675077008}});
  CHECK_NEAR(result.price, 5.4836622550220207, *result.error);
}

TEST_CASE("a strike that is out of reach adds nothing to the bound") {
  for (const Contract& contract :
       {Contract{Vanilla{Right::call, 1e14, 1}},
        Contract{Asian{Right::call, 1e14, 1, Average::geometric, 5}},
        Contract{Barrier{Right::call, 1e14, 1, BarrierType::up_and_in, 110}}}) {
    CHECK_LE(*in_flat_market(contract, 0.05, 0, 0.3).error, 1e-11);
  }
}

TEST_CASE("lookbacks match Hull's example") {
  const auto value = [](Right right) {
    return price({Lookback{right, {}, 0.25}, {.spot = 50, .rate = 0.1}, BlackScholes{0.4}}).price;
  };
  CHECK_NEAR(value(Right::put), 7.79, 0.005);
  CHECK_NEAR(value(Right::call), 8.04, 0.005);
}

TEST_CASE("a lookback is the integral over levels of the chance of a touch, whatever the carry") {
  for (const double carry : {0.0, 1e-13, -1e-7, 1e-3, -2e-3, 0.08}) {
    const auto touched = [&](double level) {
      const Barrier rebate{Right::put, 0, 2, BarrierType::up_and_out, level, 1};
      return in_flat_market(rebate, 0, -carry, 0.3).price;
    };
    CHECK_NEAR(in_flat_market(Lookback{Right::call, 110, 2}, 0, -carry, 0.3).price,
               integrate(touched, {110, 200, 500, 1e4}, 1e-11).value, 1e-10);
  }
}

TEST_CASE("a geometric Asian with one fixing is a power of the final price") {
  const Market market{.spot = 100,
                      .rate = std::vector<CurvePoint>{{0.5, 0.02}, {2, 0.05}},
                      .dividends = {{.time = 0.4, .fraction = 0.03}}};
  const BlackScholes model{std::vector<CurvePoint>{{0.3, 0.4}, {1, 0.3}}};
  const Asian asian{Right::call, 85, 1.5, Average::geometric, 1, true, PastFixings{2, 80}};
  CHECK_NEAR(price({asian, market, model}).price,
             price({Formula{"max((80 * 80 * 100 * S)^0.25 - 85, 0)", 1.5}, market, model}).price,
             1e-11);
}

TEST_CASE("a geometric Asian tends to Kemna and Vorst's continuous one") {
  const Asian asian{Right::call, 100, 1, Average::geometric, 10000};
  const double yield = 0.5 * (0.1 + 0.16 / 6);
  CHECK_NEAR(
      in_flat_market(asian, 0.1, 0, 0.4).price,
      in_flat_market(Vanilla{Right::call, 100, 1}, 0.1, yield, 0.4 / std::numbers::sqrt3).price,
      5e-4);
}

}  // namespace variate::testing
