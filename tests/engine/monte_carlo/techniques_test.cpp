#include "monte_carlo/simulation_support.hpp"

using namespace variate;
using namespace variate::testing;

namespace {

Request fifty_fixings(const MonteCarlo& method) {
  return {Asian{.strike = 100, .maturity = 1, .fixings = 50},
          {.spot = 100, .rate = 0.05},
          BlackScholes{0.3},
          method};
}

}  // namespace

TEST_CASE("The geometric control cuts an Asian's error 22-fold if fitted, and 14-fold if not") {
  MonteCarlo method{.control = Control::geometric};
  const Result fitted = price(fifty_fixings(method));
  const ControlReport control = fitted.control.value();
  CHECK_NEAR(control.coefficient, 1.057, 0.002);
  CHECK_GT(control.variance_ratio.value(), 22 * 22);
  CHECK_NEAR(control.variance_ratio.value() * (1 - std::pow(control.correlation.value(), 2)), 1,
             1e-3);
  CHECK_EQ(fitted.price,
           fitted.plain.value() + control.coefficient * (control.exact - control.numerical));
  CHECK_NEAR(fitted.error.value() / fitted.standard_error.value(), 1.96, 1e-3);
  CHECK(fitted.error_kind == ErrorKind::statistical);
  CHECK(fitted.warnings.empty());

  method.coefficient = 1.0;
  const Result unit = price(fifty_fixings(method));
  CHECK_EQ(unit.plain, fitted.plain);
  CHECK_NEAR(std::sqrt(unit.control.value().variance_ratio.value()), 14.7, 0.4);
}

TEST_CASE("Sobol points with that control have a standard error under 6e-4 at 65,536 paths") {
  CHECK_LT(price(fifty_fixings(sobol(65536, Control::geometric))).standard_error.value(), 6e-4);
}

TEST_CASE("Every combination of techniques is right, and narrows the error") {
  const double plain_error = price(asian_call(MonteCarlo{.paths = 3001})).error.value();
  for (const Sampling sampling : {Sampling::random, Sampling::stratified, Sampling::sobol}) {
    for (int switches = sampling == Sampling::random ? 1 : 0; switches < 16; ++switches) {
      const MonteCarlo method{.paths = 3001,
                              .control = (switches & 1) != 0 ? Control::european : Control::none,
                              .sampling = sampling,
                              .antithetic = (switches & 2) != 0,
                              .moment_matching = (switches & 4) != 0,
                              .importance = (switches & 8) != 0};
      if (method.moment_matching && sampling != Sampling::random) {
        CHECK_EQ(refused_field(asian_call(method)), "method.momentMatching");
        continue;
      }
      CAPTURE(switches);
      const Result result = price(asian_call(method));
      check_agrees(result, asian_call_value);
      CHECK_LT(result.error.value(), plain_error);
    }
  }
}

TEST_CASE("Moment matching is exact for the first two moments, and unbiased for the fourth") {
  // Here log(S) is a standard normal. Plain matching in groups of 256 would give 3 − 0.023.
  const auto moment = [](const char* payoff, int paths) {
    return price({Formula{payoff, 1},
                  {.spot = 1, .rate = 0.0, .yield = -0.5},
                  BlackScholes{1.0},
                  MonteCarlo{.paths = paths, .moment_matching = true}});
  };
  CHECK_NEAR(moment("log(S) + log(S)^2", 1000).price, 1, 1e-10);
  check_agrees(moment("log(S)^4", 1'500'000), 3);
}

TEST_CASE("Importance sampling prices what no plain path reaches") {
  for (const double strike : {300.0, 800.0}) {
    const Request request{Vanilla{Right::call, strike, 1}, usual_market, BlackScholes{0.2}};
    CHECK(warns(price(by(request, MonteCarlo{.paths = 8000})), "few-paths"));
    const Result result = price(by(request, MonteCarlo{.paths = 20000, .importance = true}));
    check_agrees(result, price(by(request, Analytic{})).price);
    CHECK(result.warnings.empty());
  }
}

TEST_CASE("Paths that miss the forward's tail say so, and importance sampling finds it") {
  const Request request{usual_call, usual_market, BlackScholes{4.9}};
  CHECK_FALSE(price(by(request, MonteCarlo{.paths = 8000})).warnings.empty());
  check_agrees(by(request, MonteCarlo{.paths = 8000, .importance = true}));
  CHECK(warns(price({usual_call, usual_market, Merton{0.2, 1e-6, 10, 0}, MonteCarlo{}}),
              "heavy-tail"));
}

TEST_CASE("Sampling through a tree converges to the mean over its 32 paths: Hull's Example 17.9") {
  const double up = std::exp(0.4 * std::sqrt(1.0 / 12));
  const double up_chance = (std::exp(0.1 / 12) - 1 / up) / (up - 1 / up);
  double mean = 0;
  for (int moves = 0; moves < 32; ++moves) {
    double level = 50;
    double sum = level;
    double chance = 1;
    for (int step = 0; step < 5; ++step) {
      const bool rises = (moves >> step & 1) != 0;
      sum += level *= rises ? up : 1 / up;
      chance *= rises ? up_chance : 1 - up_chance;
    }
    mean += chance * std::max(sum / 6 - 50, 0.0);
  }
  Request request = hull_put(MonteCarlo{.sampling = Sampling::tree, .steps = 5});
  request.contract = Asian{.strike = 50, .maturity = 5.0 / 12, .fixings = 5};
  const Result result = price(request);
  check_agrees(result, mean * std::exp(-0.1 * 5 / 12));
  CHECK(warns(result, "step-bias"));
}

TEST_CASE("Strata that all agree on a digital still leave an error bar") {
  for (int strike = 90; strike < 120; ++strike) {
    check_agrees({Digital{Right::call, 1.0 * strike, 1}, usual_market, BlackScholes{0.3},
                  MonteCarlo{.paths = 1024, .sampling = Sampling::stratified}});
  }
}

TEST_CASE("A contract that is its own control has its exact value") {
  const Request request{usual_call, usual_market, BlackScholes{0.3},
                        MonteCarlo{.paths = 100, .control = Control::european}};
  const Result result = price(request);
  CHECK_NEAR(result.price, true_price(request), 1e-12);
  CHECK(result.warnings.empty());
}

TEST_CASE("What cannot be done is refused on the field at fault") {
  const auto refused = [](const Model& model, const MonteCarlo& method) {
    return refused_field({usual_call, usual_market, model, method});
  };
  CHECK_EQ(refused(Cgmy{1, 5, 5, 0.5}, {}), "method.kind");
  CHECK_EQ(refused(usual_heston, {.sampling = Sampling::tree}), "method.sampling");
  CHECK_EQ(refused(usual_heston, {.control = Control::geometric}), "method.control");
  CHECK_EQ(refused(BlackScholes{0.3}, {.control = Control::black_scholes}), "method.control");
  CHECK_EQ(refused(BlackScholes{0.3}, {.paths = 2, .antithetic = true}), "method.paths");
  CHECK_EQ(refused(usual_heston, {.paths = 10'000'000, .steps = 1000}), "method.paths");
}

TEST_CASE("A fixed coefficient that adds noise is warned of, and a fitted one adds none") {
  Request request{Barrier{Right::call, 100, 1, BarrierType::up_and_out, 120}, usual_market,
                  BlackScholes{0.3},
                  MonteCarlo{.paths = 8000, .control = Control::european, .coefficient = 1.0}};
  CHECK(warns(price(request), "harmful-control"));
  std::get<MonteCarlo>(request.method).coefficient.reset();
  check_agrees(price(request), true_price(request));
  CHECK(price(request).warnings.empty());
}

TEST_CASE("A control that the paths hardly sample is left out, not fitted") {
  // Importance sampling moves every path far from the control's mean.
  const Request request{Vanilla{Right::put, 30, 0.25}, usual_market, BlackScholes{0.6}};
  const double truth = price(by(request, Analytic{})).price;
  for (int seed = 0; seed < 20; ++seed) {
    const MonteCarlo method{.paths = 1024,
                            .control = Control::underlying,
                            .sampling = Sampling::sobol,
                            .importance = true,
                            .seed = 1.0 * seed};
    CHECK_NEAR(price(by(request, method)).price / truth, 1, 0.1);
  }
}

TEST_CASE("A fitted control does not hide a rare payment from the warnings") {
  const Request request{Barrier{Right::put, 119, 0.45, BarrierType::up_and_in, 119.5}, usual_market,
                        BlackScholes{0.066}};
  const double truth = true_price(request);
  for (int seed = 0; seed < 100; ++seed) {
    const Result result = price(by(request, MonteCarlo{.paths = 1000,
                                                       .control = Control::european,
                                                       .sampling = Sampling::sobol,
                                                       .seed = 1.0 * seed}));
    CHECK((warns(result, "few-paths") ||
           std::abs(result.price - truth) < 2.5 * result.error.value()));
  }
}
