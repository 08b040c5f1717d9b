#include "pricers/analytic/black.hpp"
#include "quadrature/truth.hpp"
#include "support/asians.hpp"

namespace variate::testing {
namespace {

TEST_CASE("the 18 Asian calls, to their last digit") {
  for (const AsianCalls& calls : asian_calls) {
    for (std::size_t index = 0; index < asian_strikes.size(); ++index) {
      Request request = asian_call(calls.fixings, calls.volatility, asian_strikes[index]);
      check_bound(request, calls.values[index]);
      request.method = Automatic{1e-9};
      CHECK_NEAR(price(request).price, calls.values[index], 1e-10);
    }
  }
}

TEST_CASE("two fixings with past ones and dividends are one integral of Black's formula") {
  const double fixed = 100 + 3 * 90;
  const double state = 100 - 4 * std::exp(-0.03 * 0.7) / 0.95;
  const double escrow = 4 * std::exp(-0.03 * 0.2);
  for (const Right right : {Right::call, Right::put}) {
    const Request request{
        Asian{.right = right, .strike = 97, .maturity = 1, .fixings = 2, .past = {{3, 90}}},
        {.spot = 100,
         .rate = 0.05,
         .yield = 0.02,
         .dividends = {{.time = 0.5, .fraction = 0.05}, {.time = 0.7, .amount = 4}}},
        BlackScholes{Curve({{0.5, 0.4}, {1, 0.3}})}};
    const auto given_first = [&](double lognormal) {
      return black(right == Right::call ? 1 : -1, lognormal * std::exp(0.015),
                   6 * 97 - fixed - lognormal - escrow, 0.1);
    };
    const double total =
        lognormal_mean(given_first, 0.95 * state * std::exp(0.015), std::sqrt(0.08));
    check_bound(request, std::exp(-0.05) * total / 6);
  }
}

TEST_CASE("the direct quadrature and the Fourier recursion agree, from minutes to a century") {
  Draws draws(3);
  for (int trial = 0; trial < 60; ++trial) {
    const double volatility = draws.log_uniform(1e-3, 5);
    const double maturity = draws.log_uniform(1e-5, 100);
    const double deviation = std::min(volatility * std::sqrt(maturity), 3.0);
    const double spot = draws.log_uniform(1e-6, 1e9);
    Request request{Asian{.right = draws.right(),
                          .strike = spot * std::exp(deviation * draws.uniform(-2, 2)),
                          .maturity = maturity,
                          .fixings = draws.whole(1, 30)},
                    {.spot = spot, .rate = draws.uniform(-0.03, 0.1), .yield = 0.02},
                    BlackScholes{volatility}};
    INFO("trial ", trial);
    const Result direct = price(request);
    request.model = Merton{volatility, 0, 0, 0};
    check_bound(request, direct.price, direct.error.value());
  }
}

TEST_CASE("periods with no variance, or almost none, leave one lognormal") {
  // All of the variance falls in the third of five periods, and the rates are zero.
  const double truth = 0.5 * black(1, 100, 110, 0.3);
  for (const double stray : {0.0, 1e-15}) {
    const auto point = [&](double time, double variance) {
      return CurvePoint{time, std::sqrt((variance + stray * time) / time)};
    };
    check_bound({Asian{.strike = 105, .maturity = 5, .fixings = 5},
                 {.spot = 100, .rate = 0.0},
                 BlackScholes{Curve({point(2, 0), point(3, 0.09), point(5, 0.09)})}},
                truth);
  }
}

TEST_CASE("many fixings approach the continuous average in proportion to their spacing") {
  const auto value = [](int fixings) { return price(asian_call(fixings, 0.5, 100)).price; };
  const double middle = value(500);
  CHECK_NEAR((middle - value(250)) / (value(1000) - middle), 2, 0.01);
}

TEST_CASE("under jumps, one fixing is a European and the bound holds for more") {
  for (const Model& model :
       {Model{Merton{0.2, 1, -0.1, 0.15}}, Model{Kou{0.15, 3, 0.3, 2.5, 4}},
        Model{VarianceGamma{0.2, 0.3, -0.14}}, Model{NormalInverseGaussian{15, -4, 0.5}},
        Model{Cgmy{1, 5, 8, 0.5}}}) {
    const Market market{.spot = 100, .rate = 0.05, .yield = 0.01};
    const Result european = price({Vanilla{Right::put, 95, 1}, market, model});
    Asian asian{Right::put, 95, 1, Average::arithmetic, 1, false};
    check_bound({asian, market, model}, european.price, european.error.value());
    asian.fixings = 6;
    check_against_tighter({asian, market, model});
  }
}

TEST_CASE("jumps so large that coarse grids see only a point do not pass for convergence") {
  // A jump ruins the asset, so the call is Black's with the jump rate added to the interest rate.
  const double truth = std::exp(-0.1) * black(1, 100 * std::exp(0.1), 100, 0.2);
  for (const double down_rate : {1e-3, 1e-9}) {
    const Result result = price({Asian{Right::call, 100, 1, Average::arithmetic, 1, false},
                                 {.spot = 100, .rate = 0.0},
                                 Kou{0.2, 0.1, 0, 10, down_rate},
                                 Automatic{5.0}});
    CHECK_NEAR(result.price, truth, result.error.value() + 100 * down_rate);
  }
}

TEST_CASE("jumps of one size with no diffusion are a finite sum, and the bound covers it") {
  constexpr double jump = -0.2;
  const double drift = -0.5 * std::expm1(jump);
  const auto chance = [](int count) {
    return std::exp(-0.5) * std::pow(0.5, count) / std::tgamma(count + 1);
  };
  double truth = 0;
  for (int first = 0; first < 16; ++first) {
    for (int second = 0; second < 16; ++second) {
      const double middle = 100 * std::exp(drift + first * jump);
      const double average = 0.5 * middle * (1 + std::exp(drift + second * jump));
      truth += chance(first) * chance(second) * std::max(average - 100, 0.0);
    }
  }
  for (const double tolerance : {1e-1, 1e-3, 1e-5}) {
    const Result result = price({Asian{Right::call, 100, 1, Average::arithmetic, 2, false},
                                 {.spot = 100, .rate = 0.0},
                                 Merton{0, 1, jump, 0},
                                 Automatic{tolerance}});
    CHECK_NEAR(result.price, truth, result.error.value());
    CHECK_LE(result.error.value(), tolerance);
  }
}

TEST_CASE("the bound holds when the average is a lattice of atoms") {
  // Jumps of one size and no diffusion. The truth sums over the counts of jumps in two periods.
  const Merton model{0, 3.24, 0.0946, 0};
  const Market market{.spot = 100, .rate = 0.0138, .yield = 0.0907};
  const double count = 0.4 * model.jump_rate;
  const double drift = 0.4 * (0.0138 - 0.0907) - count * std::expm1(model.jump_mean);
  const auto chance = [&](int jumps) {
    return std::exp(-count) * std::pow(count, jumps) / std::tgamma(jumps + 1);
  };
  const auto growth = [&](int jumps) { return std::exp(drift + jumps * model.jump_mean); };
  Draws draws(5);
  for (int trial = 0; trial < 200; ++trial) {
    const double strike = draws.uniform(80, 115);
    double truth = 0;
    for (int first = 0; first < 20; ++first) {
      for (int second = 0; second < 20; ++second) {
        const double average = 50 * growth(first) * (1 + growth(second));
        truth += chance(first) * chance(second) * std::max(strike - average, 0.0);
      }
    }
    const Result result = price({Asian{Right::put, strike, 0.8, Average::arithmetic, 2, false},
                                 market, model, Automatic{1e-2}});
    CAPTURE(strike);
    CHECK_NEAR(result.price, std::exp(-0.0138 * 0.8) * truth, *result.error);
  }
  Request request{Asian{Right::call, 100.43, 0.762, Average::arithmetic, 12}, market, model,
                  Automatic{1e-3}};
  const Result loose = price(request);
  CHECK_NEAR(loose.price, price(by(request, Automatic{2e-5})).price, *loose.error);
}

}  // namespace
}  // namespace variate::testing
