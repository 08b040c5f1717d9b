#include "cases.hpp"

namespace variate::testing {
namespace {

constexpr std::array dividend_models{DividendModel::escrowed, DividendModel::forward,
                                     DividendModel::spot};

TEST_CASE("Hull's Example 17.5: a node on the dividend's date is before its payment") {
  Request request = hull_put(Tree{50});
  request.market.spot = 52;
  request.market.dividends = {{.time = 3.5 / 12, .amount = 2.06}};
  CHECK_NEAR(price(request).price, 4.202, 5e-4);
  CHECK_NEAR(price(by(request, Tree{100})).price, 4.212, 5e-4);
}

TEST_CASE("mixed dividends converge under all three models") {
  for (const DividendModel model : dividend_models) {
    for (const Right right : {Right::call, Right::put}) {
      Request request = usual_option(right);
      request.market.dividend_model = model;
      request.market.dividends = {{.time = 0.21, .amount = 3},
                                  {.time = 0.5, .fraction = 0.02},
                                  {.time = 0.83, .amount = 4}};
      const double expected = true_price(request);
      for (const Lattice lattice : all_lattices) {
        CHECK_NEAR(price(by(request, Tree{1000, lattice})).price, expected, 0.01);
      }
    }
  }
}

TEST_CASE("a call is exercised just before a dividend at maturity") {
  for (const DividendModel model : {DividendModel::forward, DividendModel::spot}) {
    Request request = by(usual_option(Right::call), Tree{300});
    const double undivided = price(request).price;
    request.market.dividend_model = model;
    request.market.dividends = {{.time = 1, .amount = 15}};
    CHECK_NEAR(price(request).price, undivided, 1e-9);
  }
}

TEST_CASE("a dividend larger than the spot leaves a price of zero") {
  Request request = by(usual_option(Right::put, {}), Tree{100});
  request.market.dividend_model = DividendModel::spot;
  request.market.dividends = {{.time = 0.1, .amount = 1000}};
  CHECK_NEAR(price(request).price, 100 * std::exp(-0.05), 1e-7);
}

TEST_CASE("a Bermudan date keeps its order with a dividend that shares its step") {
  for (const DividendModel model : dividend_models) {
    for (const double date : {0.5019, 0.502, 0.5021}) {
      Request request = usual_option(Right::call, {ExerciseStyle::bermudan, {date}});
      request.market.dividend_model = model;
      request.market.dividends = {{.time = 0.502, .amount = 10}};
      CHECK_NEAR(price(by(request, Tree{200})).price, true_price(request), 0.04);
    }
  }
}

TEST_CASE("curves converge on steps of equal variance") {
  Request request = usual_option(Right::put);
  request.market.rate = Curve({{0.3, 0.02}, {1, 0.07}});
  request.market.yield = Curve({{0.6, 0.04}, {1, 0.01}});
  request.model = BlackScholes{Curve({{0.25, 0.45}, {1, 0.3}})};
  const double expected = true_price(request);
  for (const Lattice lattice : all_lattices) {
    CHECK_NEAR(price(by(request, Tree{1000, lattice})).price, expected, 0.005);
  }
  const Recording recording = inside(by(request, Tree{10})).recording;
  CHECK_NEAR(recording.numbers.at("timeStep"), 0.09 / 10 / (0.45 * 0.45), 1e-14);
}

TEST_CASE("asking for Greeks changes no price, wherever a dividend falls") {
  Draws draws(4);
  for (int trial = 0; trial < 420; ++trial) {
    const Tree tree{.steps = trial % 10 == 0 ? draws.whole(60, 90) : draws.whole(2, 8),
                    .lattice = all_lattices[trial % all_lattices.size()],
                    .control = {trial % 4 == 0 ? Control::european : Control::none},
                    .smoothing = draws.whole(0, 3) == 0,
                    .extrapolate = draws.whole(0, 3) == 0,
                    .extended = draws.whole(0, 2) == 0};
    Request request = by(usual_option(draws.right()), tree);
    request.market.dividend_model = trial % 5 == 0 ? DividendModel::escrowed : DividendModel::spot;
    request.market.dividends = {
        {.time = draws.log_uniform(0.01, 1), .amount = draws.uniform(1, 9)}};
    const double alone = price(request).price;
    request.greeks = true;
    CAPTURE(trial);
    CHECK(price(request).price == alone);
  }
}

}  // namespace
}  // namespace variate::testing
