#include "monte_carlo/simulation_support.hpp"
#include "pricers/monte_carlo/statistics/joint_moments.hpp"

using namespace variate;
using namespace variate::testing;

namespace {

MonteCarlo with_list(int paths, std::vector<Control> controls) {
  return {.paths = paths, .controls = std::move(controls)};
}

double gain_of(const Result& result) { return result.control.value().variance_ratio.value(); }

Request in_usual_market(const Contract& contract, const Model& model = BlackScholes{0.2}) {
  return {contract, usual_market, model};
}

/// The price by a control agrees with `auto`'s, and has at least this many times less variance.
void check_buys(const Request& request, const MonteCarlo& method, double least_gain) {
  const Result result = price(by(request, method));
  const Result truth = price(by(request, Automatic{1e-3}));
  CHECK_NEAR(result.price, truth.price, 4 * result.standard_error.value() + truth.error.value());
  CHECK_GT(gain_of(result), least_gain);
}

int count_covering(MonteCarlo method, int seeds) {
  int covering = 0;
  for (method.seed = 1; method.seed <= seeds; ++method.seed) {
    const Result result = price(asian_call(method));
    covering += std::abs(result.price - asian_call_value) <= result.error.value() ? 1 : 0;
  }
  return covering;
}

}  // namespace

TEST_CASE("Joint moments merge, and give those of any sum of the controls") {
  using monte_carlo::JointMoments;
  const std::array<std::array<double, 5>, 4> values{
      {{1, 4, 2, 8, 5}, {3, 1, 7, 2, 2}, {0, 9, 1, 1, 4}, {6, 2, 2, 5, -3}}};
  const auto part = [&](int first, int count) {
    const std::array starts{&values[0][first], &values[1][first], &values[2][first],
                            &values[3][first]};
    return JointMoments::of(starts, count);
  };
  JointMoments merged = part(0, 2);
  merged.merge(part(2, 3));
  const std::array weights{0.5, -2.0, 1.5};
  std::array<double, 5> left{};
  double mean = 0;
  for (std::size_t path = 0; path < left.size(); ++path) {
    left[path] =
        values[0][path] - 0.5 * values[1][path] + 2 * values[2][path] - 1.5 * values[3][path];
    mean += left[path] / 5;
  }
  double squares = 0;
  double cubes = 0;
  for (const double value : left) {
    squares += std::pow(value - mean, 2);
    cubes += std::pow(value - mean, 3);
  }
  CHECK_NEAR(merged.along(weights).squares(1), squares, 1e-10);
  CHECK_NEAR(merged.along(weights).cubes(1), cubes, 1e-9);
}

TEST_CASE("A list of controls is never worse than the best of them, copies included") {
  const std::vector controls{Control::geometric, Control::european, Control::underlying,
                             Control::geometric};
  for (const Sampling sampling : {Sampling::random, Sampling::sobol}) {
    MonteCarlo method = with_list(4096, controls);
    method.sampling = sampling;
    const Result joint = price(asian_call(method));
    check_agrees(joint, asian_call_value);
    double shares = 0;
    double corrected = joint.plain.value();
    for (const ListedControl& control : joint.controls) {
      const Result alone = price(asian_call(MonteCarlo{4096, control.kind, {}, sampling}));
      CHECK_LE(joint.standard_error.value(), alone.standard_error.value() * (1 + 1e-9));
      CHECK_LE(joint.error.value(), alone.error.value() * (1 + 1e-9));
      CHECK_GE(control.share, 0);
      shares += control.share;
      corrected += control.coefficient * (control.exact - control.numerical);
    }
    CHECK_NEAR(shares, 1, 1e-12);
    CHECK_NEAR(corrected, joint.price, 1e-12);
    CHECK_EQ(joint.controls.back().coefficient, 0);
  }
}

TEST_CASE("The strongest control has most of the gain, and a hedge beside it does no harm") {
  for (const int paths : {500, 2000, 20'000}) {
    const Result joint = price(asian_call(
        with_list(paths, {Control::geometric, Control::conditional, Control::delta_hedge})));
    const Result alone = price(asian_call(MonteCarlo{paths, Control::conditional}));
    CHECK_EQ(joint.plain, alone.plain);
    CHECK_LE(joint.standard_error.value(), alone.standard_error.value() * (1 + 1e-9));
    CHECK_LE(joint.error.value(), alone.error.value() * (1 + 1e-9));
    CHECK_GT(joint.controls[1].share, 0.6);
  }
}

TEST_CASE("A weak conditional control does not hold back the hedge beside it") {
  const Request basket{Basket{Right::call, 100, 1, Combine::sum, {0.5, 0.5}},
                       {.rate = 0.05, .assets = {{100, 0}, {100, 0}}},
                       Correlated{{0.4, 0.4}, {{1, -0.5}, {-0.5, 1}}}};
  const Result alone = price(by(basket, MonteCarlo{2000, Control::delta_hedge}));
  const Result joint =
      price(by(basket, with_list(2000, {Control::conditional, Control::delta_hedge})));
  CHECK_LE(joint.standard_error.value(), alone.standard_error.value() * (1 + 1e-9));
  CHECK_LE(joint.error.value(), alone.error.value() * (1 + 1e-9));
}

TEST_CASE("A call and the underlying together span a straddle") {
  const Request chooser = in_usual_market(Chooser{100, 1, 0.999}, Cev{2, 0.5});
  const Result joint =
      price(by(chooser, with_list(2000, {Control::european, Control::underlying})));
  CHECK_GT(joint.variance_ratio.value(), 100);
}

TEST_CASE("A list of controls gives the same digits in parts, and takes no coefficient") {
  Request request = asian_call(with_list(3000, {Control::delta_hedge, Control::conditional}));
  const Result joined = join_parts(request, simulate_parts(request, 0, count_parts(request)));
  CHECK_EQ(joined.price, price(request).price);
  CHECK_EQ(joined.error, price(request).error);
  std::get<MonteCarlo>(request.method).coefficient = 1.0;
  CHECK_EQ(refused_field(request), "method.coefficient");
  CHECK_EQ(refused_field(asian_call(with_list(100, {Control::none}))), "method.control[0]");
}

TEST_CASE("A delta hedge removes most of the variance of every kind of contract") {
  const MonteCarlo hedged{.paths = 2000, .control = Control::delta_hedge, .steps = 100};
  check_buys(in_usual_market(usual_call), hedged, 300);
  check_buys(in_usual_market(Vanilla{Right::put, 100, 1}), hedged, 100);
  check_buys(in_usual_market(usual_call, usual_heston), hedged, 12);
  check_buys(in_usual_market(Barrier{Right::call, 100, 1, BarrierType::down_and_out, 90}), hedged,
             300);
  check_buys(in_usual_market(Barrier{Right::put, 100, 1, BarrierType::down_and_in, 85}), hedged,
             50);
  check_buys(in_usual_market(DoubleBarrier{Right::call, 100, 1, 75, 135}), hedged, 10);
  check_buys(in_usual_market(Touch{.maturity = 1, .upper = 120}), hedged, 30);
  check_buys(in_usual_market(Lookback{Right::call, 100, 1, 25}), hedged, 50);
  check_buys(in_usual_market(Compound{Right::call, 8, 0.5, {Right::call, 100, 1}}), hedged, 100);
  check_buys(in_usual_market(Chooser{100, 1, 0.5}), hedged, 80);
  check_buys(in_usual_market(ForwardStart{Right::call, 1, 0.5}), hedged, 100);
  check_buys(asian_call(hedged), hedged, 200);
  CHECK_GT(gain_of(price(hull_put(hedged))), 60);
}

TEST_CASE("A hedge gains nothing on average, even on long steps that pair their jumps") {
  const Barrier barrier{Right::call, 100, 2, BarrierType::down_and_out, 70};
  Request request = in_usual_market(barrier, Bates{0.09, 1, 0.04, 1, -0.8, 2, -0.3, 0.2});
  request.market.dividends = {{.time = 0.7, .amount = 5}};
  request.market.dividend_model = DividendModel::spot;
  request.method =
      MonteCarlo{40000, Control::delta_hedge, {}, Sampling::random, false, false, false, 6};
  const Inside run = inside(request);
  double squares = 0;
  for (const double gain : run.recording.series.at("sampleHedge")) squares += gain * gain / 1000;
  CHECK_NEAR(run.result.control.value().numerical, 0, 4 * std::sqrt(squares / 40000));
}

TEST_CASE("Conditioning leaves a fiftieth of the geometric control's variance") {
  const Request basket{Basket{Right::call, 100, 1, Combine::sum, {0.3, 0.3, 0.4}},
                       {.rate = 0.05, .assets = {{100, 0.02}, {100, 0.02}, {100, 0.02}}},
                       Correlated{{0.2, 0.3, 0.4}, {{1, 0.5, 0.5}, {0.5, 1, 0.5}, {0.5, 0.5, 1}}}};
  const Asian average_strike{.strike = 0, .maturity = 1, .fixings = 12, .average_strike = true};
  for (const Request& request : {asian_call({}), basket, in_usual_market(average_strike)}) {
    const double geometric = gain_of(price(by(request, MonteCarlo{20000, Control::geometric})));
    check_buys(request, MonteCarlo{60000, Control::conditional}, 50 * geometric);
  }
  CHECK_EQ(refused_field(hull_put(MonteCarlo{100, Control::conditional})), "method.control");
}

TEST_CASE("The nearest contract with an exact value controls a barrier or an average") {
  const MonteCarlo twin{4000, Control::black_scholes};
  check_buys(in_usual_market(DoubleBarrier{Right::call, 100, 1, 75, 135, {}, 0, 25}), twin, 8);
  check_buys(in_usual_market(Touch{.maturity = 1, .upper = 120, .observations = 25}), twin, 10);
  check_buys(in_usual_market(Lookback{Right::put, {}, 1, 25}), twin, 20);
  const Asian listed{
      .strike = 100, .maturity = 1, .include_spot = false, .fixing_times = {0.5, 0.6, 1}};
  check_buys(in_usual_market(listed, Merton{0.2, 1, -0.1, 0.15}),
             MonteCarlo{4000, Control::geometric}, 200);
}

TEST_CASE("Intervals cover the truth in short runs with strong or many controls") {
  const MonteCarlo hedged{.paths = 100, .control = Control::delta_hedge, .steps = 12};
  for (const MonteCarlo& method :
       {hedged, MonteCarlo{1000, Control::conditional},
        with_list(200, {Control::geometric, Control::european, Control::underlying})}) {
    const int covering = count_covering(method, 400);
    CHECK_GE(covering, 368);
    CHECK_LE(covering, 392);
  }
}
