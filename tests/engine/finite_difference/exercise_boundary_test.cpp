#include "cases.hpp"

namespace variate::testing {
namespace {

using Intervals = std::vector<PriceInterval>;

Request american_request(const Contract& contract, double rate, double yield, double volatility) {
  return {contract, {.spot = 100, .rate = rate, .yield = yield}, BlackScholes{volatility}};
}

/// The slices of a region that must be one span.
std::vector<ExerciseSlice> only_span_of(const Request& request) {
  const ExerciseBoundary boundary = exercise_boundary(request);
  REQUIRE_EQ(boundary.spans.size(), 1);
  return boundary.spans.front().slices;
}

/// Checks by `auto` that today's boundary is within 0.1% of `level`, with exercise on the side
/// `inward`. Outside it the price exceeds the payoff by ½Γd², which gives the distance d.
void check_against_price(Request request, double level, int inward, double (*payoff)(double)) {
  request.method = Automatic{1e-8 * level};
  const auto root_of_excess = [&](double distance) {
    request.market.spot = level * (1 - inward * distance);
    return std::sqrt(std::max(price(request).price - payoff(request.market.spot), 0.0));
  };
  const double near = root_of_excess(0.005);
  const double far = root_of_excess(0.01);
  CHECK_NEAR(0.005 * near / (far - near), 0.005, 0.001);
}

TEST_CASE("the boundary of Hull's put is where auto's price leaves the exercise value") {
  Request request = hull_put(Tree{});
  request.model = BlackScholes{0.2};
  const std::vector<ExerciseSlice> slices = only_span_of(request);
  CHECK_EQ(slices.front().time, 0);
  CHECK_EQ(slices.back().time, 5.0 / 12);
  CHECK_EQ(slices.back().intervals, Intervals{{0, 50}});
  const double today = *slices.front().intervals.at(0).upper;

  request.method = Automatic{1e-10};
  double exercised = 40;
  double held = 50;
  while (held - exercised > 1e-4) {
    const double spot = request.market.spot = 0.5 * (exercised + held);
    (price(request).price > 50 - spot + 1e-9 ? held : exercised) = spot;
  }
  CHECK_NEAR(today, held, 0.002);
  for (const double spot : {25.0, 5000.0}) {
    request.market.spot = spot;
    CHECK_EQ(only_span_of(request).front().intervals, slices.front().intervals);
  }
}

TEST_CASE("a long-dated boundary is the perpetual one") {
  const double rate = 0.1;
  const double yield = 0.08;
  const double variance = 0.09;
  const double middle = 0.5 - (rate - yield) / variance;
  for (const Right right : {Right::call, Right::put}) {
    const double sign = right == Right::call ? 1 : -1;
    const double power = middle + sign * std::sqrt(middle * middle + 2 * rate / variance);
    const PriceInterval today =
        only_span_of(american_request(Vanilla{right, 100, 100, american}, rate, yield, 0.3))
            .front()
            .intervals.at(0);
    CHECK_NEAR(today.upper.value_or(today.lower) / (100 * power / (power - 1)), 1, 2e-4);
  }
}

TEST_CASE("a call with a small yield has a far boundary, which ends at K·r/q") {
  const Request call = american_request(Vanilla{Right::call, 100, 1, american}, 0.05, 0.002, 0.2);
  const std::vector<ExerciseSlice> slices = only_span_of(call);
  for (const ExerciseSlice& slice : slices) {
    REQUIRE_EQ(slice.intervals.size(), 1);
    CHECK_FALSE(slice.intervals[0].upper);
  }
  CHECK_NEAR(slices.back().intervals[0].lower, 2500, 1e-3);
  check_against_price(call, slices.front().intervals[0].lower, 1,
                      [](double spot) { return spot - 100; });
}

TEST_CASE("under a negative rate a call's region has no upper end") {
  const Request call = american_request(Vanilla{Right::call, 100, 1, american}, -0.01, 0, 0.3);
  for (const ExerciseSlice& slice : only_span_of(call)) {
    REQUIRE_EQ(slice.intervals.size(), 1);
    CHECK_FALSE(slice.intervals[0].upper);
  }
}

TEST_CASE("a straddle is exercised on both sides, and held between") {
  const Request straddle = american_request(Formula{"abs(S - 100)", 1, american}, 0.06, 0.04, 0.2);
  const std::vector<ExerciseSlice> slices = only_span_of(straddle);
  const Intervals& today = slices.front().intervals;
  REQUIRE_EQ(today.size(), 2);
  CHECK_EQ(today[0].lower, 0);
  CHECK_FALSE(today[1].upper);
  const auto payoff = [](double spot) { return std::abs(spot - 100); };
  check_against_price(straddle, *today[0].upper, -1, payoff);
  check_against_price(straddle, today[1].lower, 1, payoff);
  CHECK_NEAR(*slices.back().intervals.at(0).upper, 100, 1e-9);
  CHECK_NEAR(slices.back().intervals.at(1).lower, 150, 1e-4);
}

TEST_CASE("under negative rates a put is exercised in a band, which closes") {
  Request put = american_request(Vanilla{Right::put, 100, 1, american}, -0.02, -0.04, 0.1);
  const std::vector<ExerciseSlice> slices = only_span_of(put);
  CHECK_NEAR(slices.back().intervals.at(0).lower, 50, 1e-5);
  CHECK_EQ(slices.back().intervals.at(0).upper, 100);
  const auto payoff = [](double spot) { return 100 - spot; };
  check_against_price(put, slices.front().intervals.at(0).lower, 1, payoff);
  check_against_price(put, *slices.front().intervals.at(0).upper, -1, payoff);
  put.model = BlackScholes{0.6};
  CHECK_GT(only_span_of(put).front().time, 0.5);
}

TEST_CASE("a call on a stock is exercised only just before a dividend that is large enough") {
  Request call = american_request(Vanilla{Right::call, 100, 1, american}, 0.05, 0, 0.3);
  CHECK(exercise_boundary(call).spans.empty());
  call.market.dividends = {{.time = 0.25, .amount = 0.5}, {.time = 0.75, .amount = 4}};
  const std::vector<ExerciseSlice> slices = only_span_of(call);
  REQUIRE_EQ(slices.size(), 1);
  CHECK_EQ(slices[0].time, 0.75);
  // Roll, Geske and Whaley's critical price.
  const double critical = slices[0].intervals.at(0).lower;
  Request after = american_request(Vanilla{Right::call, 100, 0.25}, 0.05, 0, 0.3);
  after.market.spot = critical - 4;
  CHECK_NEAR(price(after).price, critical - 100, 1e-3);
}

TEST_CASE("a put is not exercised shortly before a dividend") {
  Request put = american_request(Vanilla{Right::put, 100, 1, american}, 0.08, 0, 0.3);
  put.market.dividends = {{.time = 0.5, .amount = 2}};
  const ExerciseBoundary boundary = exercise_boundary(put);
  REQUIRE_EQ(boundary.spans.size(), 2);
  // Exercise can pay only while the interest on the strike exceeds the dividend.
  CHECK_NEAR(boundary.spans[0].slices.back().time, 0.5 - std::log(1.02) / 0.08, 0.005);
  CHECK_EQ(boundary.spans[1].slices.front().time, 0.5);
}

TEST_CASE("each Bermudan date is a span, where exercise is worth as much as what remains") {
  const Exercise dates{ExerciseStyle::bermudan, {0.25, 0.5, 1}};
  const ExerciseBoundary boundary =
      exercise_boundary(american_request(Vanilla{Right::put, 100, 1, dates}, 0.05, 0, 0.3));
  REQUIRE_EQ(boundary.spans.size(), 2);
  REQUIRE_EQ(boundary.spans[0].slices.size(), 1);
  const double level = *boundary.spans[0].slices[0].intervals.at(0).upper;
  Request rest = american_request(Vanilla{Right::put, 100, 0.75, {ExerciseStyle::bermudan, {0.25}}},
                                  0.05, 0, 0.3);
  rest.market.spot = level;
  CHECK_NEAR(price(rest).price, 100 - level, 1e-3);
}

TEST_CASE("a capped call without a yield is exercised from its cap") {
  const Formula capped{"min(max(S - 95, 0), 25)", 1, american};
  for (const ExerciseSlice& slice : only_span_of(american_request(capped, 0.05, 0, 0.3))) {
    REQUIRE_EQ(slice.intervals.size(), 1);
    CHECK_NEAR(slice.intervals[0].lower, 120, 1e-9);
    CHECK_FALSE(slice.intervals[0].upper);
  }
}

TEST_CASE("where waiting costs nothing there is no boundary") {
  for (const char* payoff : {"max(100 - S, 0)", "max(S - 100, 0)", "S", "S^2"}) {
    CAPTURE(payoff);
    CHECK(
        exercise_boundary(american_request(Formula{payoff, 1, american}, 0, 0, 0.3)).spans.empty());
  }
  CHECK(exercise_boundary(on_standard_market(Vanilla{Right::put, 100, 1})).spans.empty());
}

TEST_CASE("a contract that the grid does not take is refused on its kind") {
  const Request request{Basket{Right::put, 100, 1, Combine::min, {}, american},
                        {.rate = 0.05, .assets = {{100}, {100}, {100}}},
                        Correlated{{0.2, 0.2, 0.2}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}};
  try {
    exercise_boundary(request);
    FAIL("It was not refused.");
  } catch (const InputError& error) {
    CHECK_EQ(error.field(), "contract.kind");
  }
}

}  // namespace
}  // namespace variate::testing
