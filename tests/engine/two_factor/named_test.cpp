#include "support/two_assets.hpp"

namespace variate::testing {
namespace {

/// Clarke and Parrott's (1999) put, on which methods for Heston's Americans are compared.
Request standard_put(double spot, const Exercise& exercise = american) {
  return {Vanilla{Right::put, 10, 0.25, exercise},
          {.spot = spot, .rate = 0.1},
          Heston{0.0625, 5, 0.16, 0.9, 0.1}};
}

FiniteDifference grid_of(int steps, int points, Control control = Control::none) {
  return {.steps = steps, .points = points, .control = {control}};
}

TEST_CASE("the standard Heston put has its published prices") {
  const std::vector published{2.000000, 1.107629, 0.520038, 0.213681, 0.082046};
  for (std::size_t index = 0; index < published.size(); ++index) {
    const Result result = price(by(standard_put(8.0 + index), Automatic{1e-4}));
    CHECK_LE(*result.error, 1e-4);
    // They come from a grid too, whose own error is up to 1e-5.
    CHECK_NEAR(result.price, published[index], *result.error + 1e-5);
  }
}

TEST_CASE(
    "Europeans converge at second order, without Feller's condition and at high correlation") {
  const Market market{.spot = 100, .rate = 0.04, .yield = 0.01};
  for (const Model& model : std::vector<Model>{Heston{0.04, 0.5, 0.04, 1, -0.9}, HullWhite{0.04, 1},
                                               Bates{0.04, 2, 0.06, 0.5, 0.6, 1, -0.1, 0.2}}) {
    for (const Contract& contract :
         std::vector<Contract>{Vanilla{Right::call, 95, 1}, Digital{Right::put, 95, 1}}) {
      const Request request{contract, market, model};
      const double exact = price(request).price;
      const double coarse = price(by(request, grid_of(20, 100))).price - exact;
      const double fine = price(by(request, grid_of(40, 200))).price - exact;
      INFO("model ", model.index(), ", contract ", contract.index());
      const double size = contract.index() == 0 ? exact : 1;
      CHECK_LT(std::abs(fine), 2e-3 * size);
      // An error that is small by chance need not fall.
      CHECK_LT(std::abs(fine), std::max(0.4 * std::abs(coarse), 5e-5 * size));
    }
  }
}

TEST_CASE("long steps on a fine mesh stay stable") {
  const Request request{Barrier{Right::put, 95, 1, BarrierType::down_and_out, 75},
                        {.spot = 100, .rate = 0.04},
                        Heston{0.07, 2.3, 0.055, 0.7, -0.84}};
  FiniteDifference grid = grid_of(18, 1600);
  grid.second_points = 40;
  CHECK_NEAR(price(by(request, grid)).price, price(by(request, Automatic{1e-3})).price, 0.01);
}

TEST_CASE("a fine mesh stays stable where compounded dividends can make the price negative") {
  Request request{Vanilla{Right::put, 140, 12.4, american},
                  {.spot = 100, .rate = 0.017, .yield = 0.028},
                  Heston{0.15, 2.7, 0.19, 0.04, -0.58}};
  request.market.dividends = {{.time = 2.7, .amount = 2.7}, {.time = 5, .amount = 0.9}};
  request.market.dividend_model = DividendModel::forward;
  FiniteDifference fine = grid_of(100, 1000);
  fine.second_points = 20;
  CHECK_NEAR(price(by(request, fine)).price, price(by(request, grid_of(30, 200))).price, 0.02);
}

TEST_CASE("a dividend finds no sawtooth beside a barrier where the variance stays at 0") {
  Request request{Barrier{Right::put, 100.4, 0.134, BarrierType::down_and_out, 96.2},
                  {.spot = 100, .rate = 0.15},
                  Heston{0.0063, 0.36, 0.0098, 0.38, -0.14}};
  request.market.dividends = {{.time = 0.098, .fraction = 0.047}};
  const double fine = price(by(request, grid_of(80, 240))).price;
  for (const int steps : {30, 40, 50, 60}) {
    CHECK_NEAR(price(by(request, grid_of(steps, 3 * steps))).price, fine, 0.02 * fine);
  }
}

TEST_CASE("European baskets have their exact prices at any correlation") {
  for (const double correlation : {-1.0, 0.3, 0.99, 1.0}) {
    for (const Combine combine : {Combine::sum, Combine::max, Combine::min}) {
      const Request request =
          two_assets({Right::call, 85, 1, combine, {0.9, 0.7}}, 0.2, 0.35, correlation);
      CHECK_NEAR(price(by(request, grid_of(20, 100))).price, price(request).price, 0.01);
    }
  }
}

void check_greeks(const Greeks& actual, const Greeks& expected, double share) {
  for (const auto greek :
       {&Greeks::delta, &Greeks::gamma, &Greeks::theta, &Greeks::vega, &Greeks::rho}) {
    CHECK_NEAR(*(actual.*greek), *(expected.*greek), share * std::abs(*(expected.*greek)));
  }
}

TEST_CASE("the European control removes most of a small grid's error") {
  const Result result = price(by(standard_put(11), grid_of(16, 32, Control::european)));
  constexpr double truth = 0.21368;
  CHECK_LT(std::abs(result.price - truth), 0.4 * std::abs(*result.plain - truth));
}

TEST_CASE("a European that controls itself has exact Greeks, beside the plain ones") {
  Request request = standard_put(11, {});
  request.greeks = true;
  const Result result = price(by(request, grid_of(16, 32, Control::european)));
  check_greeks(*result.greeks, *price(request).greeks, 1e-4);
  check_greeks(*result.plain_greeks, *price(by(request, grid_of(16, 32))).greeks, 0);
}

TEST_CASE("a European's Greeks on the grid are the Fourier integral's, on a futures price too") {
  Request request{Vanilla{Right::put, 105, 1},
                  {.spot = 100, .rate = 0.04},
                  Bates{0.04, 2, 0.06, 0.5, -0.6, 1, -0.1, 0.2},
                  Automatic{},
                  true};
  for (const UnderlyingKind kind : {UnderlyingKind::stock, UnderlyingKind::futures}) {
    request.market.underlying = kind;
    check_greeks(*price(by(request, grid_of(40, 160))).greeks, *price(request).greeks, 5e-3);
  }
}

TEST_CASE("the Greeks are right beside a barrier") {
  for (const BarrierType type : {BarrierType::up_and_out, BarrierType::up_and_in}) {
    Request request{Barrier{Right::call, 50, 0.1, type, 60},
                    {.spot = 59.8, .rate = 0.04, .yield = 0.01},
                    BlackScholes{0.25},
                    Automatic{},
                    true};
    const Greeks expected = *price(request).greeks;
    // With no mean reversion, vega to today's variance is Black and Scholes's too.
    request.model = Heston{0.0625, 1e-6, 0.0625, 1e-4, 0};
    check_greeks(*price(by(request, Automatic{1e-5})).greeks, expected, 1e-3);
  }
}

TEST_CASE("an American exchange option has its vanilla's Greeks, whatever the correlation") {
  for (const double correlation : {0.2, 1.0}) {
    ExchangeOption option(0.2, 0.4, correlation, 1);
    option.basket.greeks = option.vanilla.greeks = true;
    const Greeks expected = *price(option.vanilla).greeks;
    const Result result = price(by(option.basket, Automatic{2e-3}));
    const double volatility = std::get<BlackScholes>(option.vanilla.model).volatility.flat;
    CHECK_NEAR(result.asset_greeks[0].delta, *expected.delta, 1e-4);
    CHECK_NEAR(result.asset_greeks[1].gamma, *expected.gamma, 2e-5);
    CHECK_NEAR(result.asset_greeks[1].vega, *expected.vega * (0.4 - 0.2 * correlation) / volatility,
               0.15);
    CHECK_NEAR(*result.greeks->theta, *expected.theta, 0.01);
    CHECK_NEAR(*result.greeks->rho, 0, 0.03);
  }
}

TEST_CASE("a coarse grid warns, a fine one does not, and a huge one is refused") {
  CHECK(warns(price(by(standard_put(12), grid_of(4, 14))), "coarse"));
  CHECK(price(by(standard_put(12), grid_of(40, 100))).warnings.empty());
  CHECK_EQ(refused_field(by(standard_put(12), grid_of(100, 100000))), "method.points");
  CHECK_EQ(refused_field(by(standard_put(12), grid_of(5000000, 400))), "method.steps");
  CHECK_EQ(refused_field(by(standard_put(12), FiniteDifference{.scheme = Scheme::hopscotch})),
           "method.scheme");
  CHECK_EQ(refused_field(hull_put(FiniteDifference{.second_points = 20})), "method.secondPoints");
}

double boundary_today(const std::vector<ExerciseSpan>& spans) {
  return *spans.front().slices.front().intervals.front().upper;
}

TEST_CASE("each section of the boundary is Black and Scholes's where the variance cannot move") {
  Request request = hull_put();
  request.model = HullWhite{0.09, 0};
  const ExerciseBoundary boundary = exercise_boundary(request);
  REQUIRE_EQ(boundary.sections.size(), 4);
  CHECK_EQ(boundary_today(boundary.spans), boundary_today(boundary.sections[1].spans));
  for (const ExerciseSection& section : boundary.sections) {
    request.model = BlackScholes{std::sqrt(section.level)};
    CHECK_NEAR(boundary_today(section.spans), boundary_today(exercise_boundary(request).spans),
               0.1);
  }
}

TEST_CASE("an exchange option's boundary is in proportion to the second price") {
  const ExchangeOption option(0.2, 0.3, 0.4, 1, {ExerciseStyle::bermudan, {0.5}});
  const auto lowest = [](const std::vector<ExerciseSpan>& spans) {
    return spans.front().slices.front().intervals.front().lower;
  };
  const double ratio = lowest(exercise_boundary(option.vanilla).spans) / 100;
  const ExerciseBoundary boundary = exercise_boundary(option.basket);
  REQUIRE_EQ(boundary.sections.size(), 3);
  for (const ExerciseSection& section : boundary.sections) {
    CHECK_NEAR(lowest(section.spans) / section.level, ratio, 2e-3);
  }
}

}  // namespace
}  // namespace variate::testing
