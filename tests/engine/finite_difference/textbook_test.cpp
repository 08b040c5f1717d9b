#include "cases.hpp"

namespace variate::testing {
namespace {

FiniteDifference hull_grid(Scheme scheme) {
  return {.steps = 10, .points = 20, .scheme = scheme, .grid = Grid::price, .max_spot = 100};
}

TEST_CASE("Hull, Example 17.10: the implicit grid and its European control") {
  FiniteDifference method = hull_grid(Scheme::implicit);
  method.control.kind = Control::european;
  const Result result = price(hull_put(method));
  CHECK_NEAR(*result.plain, 4.06719, 1e-5);
  CHECK_NEAR(result.control->numerical, 3.91121, 1e-5);
  CHECK_NEAR(result.price, 4.2320, 5e-5);
  CHECK(result.warnings.empty());
}

TEST_CASE("Hull, Table 17.5: the explicit grid keeps its negative cells, and warns") {
  Request request = hull_put(hull_grid(Scheme::explicit_));
  CHECK_NEAR(price(request).price, 4.26, 0.005);
  request.market.spot = 90;
  const Result result = price(request);
  CHECK_NEAR(result.price, -0.11, 0.005);
  CHECK(warns(result, "unstable"));
}

TEST_CASE("the stable size that the explicit scheme names is σ²·(points − 1)²·T") {
  FiniteDifference method = hull_grid(Scheme::explicit_);
  CHECK_NE(price(hull_put(method)).warnings.at(0).message.find("from 25 steps"), std::string::npos);
  method.steps = 25;
  CHECK(price(hull_put(method)).warnings.empty());
}

TEST_CASE("an explicit grid that overflows is refused on its steps") {
  const FiniteDifference method{.steps = 500, .points = 2000, .scheme = Scheme::explicit_};
  CHECK_EQ(refused_field(hull_put(method)), "method.steps");
}

TEST_CASE("every scheme converges on both grids, as in the textbook or not") {
  for (const Scheme scheme :
       {Scheme::crank_nicolson, Scheme::implicit, Scheme::explicit_, Scheme::hopscotch}) {
    for (const Grid grid : {Grid::log, Grid::price}) {
      for (const bool textbook : {false, true}) {
        const Result result = price(hull_put(FiniteDifference{
            .steps = 1800, .points = 160, .scheme = scheme, .grid = grid, .textbook = textbook}));
        CHECK_NEAR(result.price, hull_put_value, 0.01);
        CHECK(result.warnings.empty());
      }
    }
  }
}

TEST_CASE("a textbook grid's vega is within about 10%, or it warns") {
  int warned = 0;
  for (const Scheme scheme : {Scheme::hopscotch, Scheme::crank_nicolson}) {
    for (double strike = 70; strike < 140; strike += 6) {
      Request request = on_standard_market(Vanilla{Right::put, strike, 1});
      request.greeks = true;
      const double truth = *price(request).greeks->vega;
      request.method = FiniteDifference{.scheme = scheme, .textbook = true};
      const Result result = price(request);
      const double miss = std::abs(*result.greeks->vega / truth - 1);
      const bool is_warned = warns(result, "rough-greeks");
      CHECK((is_warned ? miss > 0.05 : miss < 0.13));
      warned += is_warned ? 1 : 0;
    }
  }
  CHECK_GT(warned, 0);
}

TEST_CASE("Hull's implicit grid gives its Greeks without a warning") {
  Request request = hull_put(hull_grid(Scheme::implicit));
  request.greeks = true;
  CHECK(price(request).warnings.empty());
}

TEST_CASE("the picture of Hull's grid holds every cell of Table 17.4") {
  const Inside picture = inside(hull_put(hull_grid(Scheme::implicit)));
  const auto& series = picture.recording.series;
  REQUIRE_EQ(series.at("time").size(), 11);
  REQUIRE_EQ(series.at("price").size(), 21);
  CHECK_NEAR(series.at("value")[10], picture.result.price, 1e-12);
  CHECK_NEAR(series.at("value")[5 * 21 + 12], 0.62, 0.005);
  CHECK_EQ(series.at("state")[7], 1);
  CHECK_EQ(series.at("state")[8], 0);
  CHECK_EQ(series.at("boundaryPrice").front(), 35);
}

TEST_CASE("a price grid warns of a low top, and of a barrier or a jump between nodes") {
  FiniteDifference method{.grid = Grid::price, .max_spot = 120};
  CHECK(warns(price(on_standard_market(Vanilla{Right::put, 100, 1}, method)), "truncated"));
  method.max_spot = 90;
  CHECK_EQ(refused_field(on_standard_market(Vanilla{Right::put, 100, 1}, method)),
           "method.maxSpot");

  const Barrier barrier = standard_barrier(BarrierType::up_and_out, Right::call);
  method.max_spot = 400;
  CHECK(warns(price(on_standard_market(barrier, method)), "barrier-between-nodes"));
  CHECK(warns(price(on_standard_market(Digital{Right::call, 100.1, 0.5}, method)),
              "jump-between-nodes"));
  method.max_spot = 200;
  const Result aligned = price(on_standard_market(barrier, method));
  CHECK(aligned.warnings.empty());
  CHECK_NEAR(aligned.price, price(on_standard_market(barrier)).price, 0.005);
}

}  // namespace
}  // namespace variate::testing
