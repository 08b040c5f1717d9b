#include "monte_carlo/simulation_support.hpp"

using namespace variate;
using namespace variate::testing;

namespace {

MonteCarlo with_upper_bound(int paths) { return {.paths = paths, .upper_bound = true}; }

const Exercise quarterly{ExerciseStyle::bermudan, {0.25, 0.5, 0.75}};

/// Andersen and Broadie's (2004) Bermudan call on the maximum.
Request call_on_maximum(std::size_t assets, double spot, const Method& method) {
  Exercise dates{ExerciseStyle::bermudan};
  for (int date = 1; date <= 9; ++date) dates.times.push_back(date / 3.0);
  Correlated model{std::vector(assets, 0.2), std::vector(assets, std::vector(assets, 0.0))};
  for (std::size_t asset = 0; asset < assets; ++asset) model.correlation[asset][asset] = 1;
  return {Basket{Right::call, 100, 3, Combine::max, {}, dates},
          {.rate = 0.05, .assets = std::vector(assets, Asset{spot, 0.1})},
          model,
          method};
}

/// Four standard errors, where the interval allows two.
void check_brackets(const Request& request, double truth, double widest) {
  const Result result = price(request);
  const Interval interval = result.interval.value();
  CHECK_LE(interval.lower - result.error.value(), truth);
  CHECK_GE(interval.upper + result.error.value(), truth);
  CHECK_LT(interval.upper - interval.lower, widest);
}

}  // namespace

TEST_CASE("The interval overlaps Andersen and Broadie's Table 2, and is no wider") {
  const auto check_against = [](const Request& request, Interval theirs) {
    const Interval ours = price(request).interval.value();
    CHECK_LT(ours.lower, theirs.upper);
    CHECK_GT(ours.upper, theirs.lower);
    CHECK_LT(ours.upper - ours.lower, theirs.upper - theirs.lower);
  };
  check_against(call_on_maximum(3, 90, with_upper_bound(12000)), {11.265, 11.308});
  check_against(call_on_maximum(5, 100, Automatic{0.1}), {26.109, 26.292});
}

TEST_CASE("The interval covers the truth for assets that differ widely") {
  Request request = call_on_maximum(2, 100, Automatic{1e-3});
  request.model = Correlated{{0.1, 0.5}, {{1, -0.6}, {-0.6, 1}}};
  request.market.assets[0].yield = 0.0;
  check_brackets(by(request, with_upper_bound(4000)), true_price(request), 0.6);
}

TEST_CASE("An American's interval allows for exercise between the steps") {
  MonteCarlo method = with_upper_bound(8000);
  method.steps = 8;
  const Result result = price(hull_put(method));
  CHECK_LT(result.price + result.error.value(), hull_put_value);
  CHECK_GT(result.interval.value().upper, hull_put_value);
  CHECK(warns(result, "exercise-bias"));
}

TEST_CASE("Barriers with early exercise agree with the grid, by either rule") {
  const auto put = [](BarrierType type, double level, std::optional<int> observations,
                      const Exercise& exercise) {
    return Contract(Barrier{Right::put, 100, 1, type, level, 1, observations, {}, {}, exercise});
  };
  for (const Contract& contract :
       {put(BarrierType::up_and_out, 110, {}, american),
        put(BarrierType::down_and_in, 90, {}, american),
        put(BarrierType::down_and_out, 80, 4, quarterly),
        put(BarrierType::up_and_in, 105, 12, quarterly),
        Contract(DoubleBarrier{
            Right::put, 100, 1, 70, 120, DoubleBarrierType::out, 0, {}, {}, {}, quarterly}),
        Contract(DoubleBarrier{
            Right::put, 100, 1, 85, 110, DoubleBarrierType::in, 2, {}, {}, {}, quarterly})}) {
    const Request request{contract, usual_market, BlackScholes{0.2}};
    const double truth = price(by(request, FiniteDifference{400, 400})).price;
    check_brackets(by(request, with_upper_bound(2000)), truth, 0.2);
    const Result result = price(by(request, MonteCarlo{4000, Control::black_scholes}));
    CHECK_NEAR(result.price, truth, 4 * result.standard_error.value() + 0.025);
  }
}

TEST_CASE("The European barrier option, valued at exercise, controls the American") {
  for (const BarrierType type : {BarrierType::down_and_out, BarrierType::down_and_in}) {
    const Barrier put{Right::put, 100, 1, type, 80, 0, {}, {}, {}, american};
    const Result result =
        price({put, usual_market, BlackScholes{0.2}, MonteCarlo{2000, Control::european}});
    CHECK_GT(result.control.value().variance_ratio.value(), 50);
  }
}

TEST_CASE("A Bermudan's interval covers the truth under Heston") {
  const Request request{Vanilla{Right::put, 100, 1, quarterly}, usual_market, usual_heston};
  check_brackets(by(request, with_upper_bound(4000)), price(by(request, Automatic{1e-3})).price,
                 0.15);
}

TEST_CASE("An upper bound gives the same digits in parts, and needs early exercise") {
  Request request{
      Vanilla{Right::put, 100, 1, quarterly}, usual_market, BlackScholes{0.2},
      MonteCarlo{
          .paths = 14000, .control = Control::european, .antithetic = true, .upper_bound = true}};
  std::vector<SimulationPart> parts = simulate_parts(request, 0, 5);
  for (const SimulationPart& part : simulate_parts(request, 5, count_parts(request) - 5))
    parts.push_back(part);
  const Result whole = price(request);
  const Result joined = join_parts(request, parts);
  CHECK_EQ(joined.price, whole.price);
  CHECK_EQ(joined.interval.value().upper, whole.interval.value().upper);
  request.contract = usual_call;
  CHECK_EQ(refused_field(request), "method.upperBound");
}
