#include "cases.hpp"

namespace variate::testing {
namespace {

/// The order shown by the error as the size goes from 100 to 400.
double order_of(const Request& request, Scheme scheme = Scheme::crank_nicolson) {
  const double truth = price(request).price;
  const auto error_at = [&](int size) {
    const int points = scheme == Scheme::implicit ? 1000 : size;
    return std::abs(price_by(request, FiniteDifference{size, points, scheme}) - truth);
  };
  return std::log2(error_at(100) / error_at(400)) / 2;
}

TEST_CASE("Crank-Nicolson is second order through kinks, jumps, barriers and exercise") {
  Barrier discrete = standard_barrier(BarrierType::down_and_out, Right::put);
  discrete.observations = 4;
  const std::vector<Contract> contracts{
      Vanilla{Right::call, 103, 1},
      Digital{Right::put, 87, 1},
      Vanilla{Right::put, 103, 1, american},
      Vanilla{Right::put, 103, 1, {ExerciseStyle::bermudan, {0.25, 0.5}}},
      standard_barrier(BarrierType::up_and_out, Right::call),
      standard_barrier(BarrierType::down_and_in, Right::call),
      discrete,
      Formula{"max(S^2 - 9000, 0)", 1}};
  for (const Contract& contract : contracts) {
    CAPTURE(&contract - contracts.data());
    CHECK_NEAR(order_of(on_standard_market(contract)), 2, 0.2);
  }
}

TEST_CASE("the implicit scheme is first order in time") {
  CHECK_NEAR(order_of(on_standard_market(Vanilla{Right::call, 103, 1}), Scheme::implicit), 1, 0.1);
}

TEST_CASE("the eight barriers match their closed forms and their quadratures") {
  for (const BarrierType type : barrier_types) {
    for (const Right right : {Right::call, Right::put}) {
      Barrier barrier = standard_barrier(type, right);
      for (const std::optional<int> observations : {std::optional<int>(), std::optional(6)}) {
        barrier.observations = observations;
        const Request request = on_standard_market(barrier);
        CHECK_NEAR(price_by(request, FiniteDifference{}), price(request).price, 4e-3);
      }
    }
  }
}

TEST_CASE("a forward is priced exactly under every dividend model") {
  for (const auto model : {DividendModel::escrowed, DividendModel::forward, DividendModel::spot}) {
    Request request = on_standard_market(Formula{"S - 90", 1}, FiniteDifference{20, 100});
    request.market.dividends = {{.time = 0.5, .amount = 3}, {.time = 1, .fraction = 0.1}};
    request.market.dividend_model = model;
    const double forward = 0.9 * (100 * std::exp(0.03) - 3 * std::exp(0.015));
    CHECK_NEAR(price(request).price, std::exp(-0.05) * (forward - 90), 1e-5);
  }
}

TEST_CASE("a put with two exercise boundaries is priced, and both are recorded") {
  Request request{Vanilla{Right::put, 100, 2, american},
                  {.spot = 100, .rate = -0.02, .yield = -0.04},
                  BlackScholes{0.15}};
  const double truth = price(request).price;
  request.method = FiniteDifference{};
  const Inside picture = inside(request);
  CHECK_NEAR(picture.result.price, truth, 1e-3);
  const auto& series = picture.recording.series;
  CHECK_LE(series.at("time").size(), 80);
  CHECK_EQ(series.at("value").size(), series.at("time").size() * series.at("price").size());
  // Near maturity the holder exercises between K·r/q and K.
  CHECK_NEAR(series.at("boundaryPrice").back(), 97, 3);
  CHECK_NEAR(series.at("boundaryFarPrice").back(), 50, 3);
}

TEST_CASE("a dividend just before maturity does not escape the start-up steps") {
  Request request = on_standard_market(Digital{Right::put, 95, 1});
  request.market.dividends = {{.time = 1 - 1e-7, .fraction = 0.05}};
  CHECK_NEAR(price_by(request, FiniteDifference{10, 400}), price(request).price, 1e-3);
}

TEST_CASE("the nodes follow a drift far stronger than the volatility") {
  const Request request{
      Vanilla{Right::call, 165, 5}, {.spot = 100, .rate = 0.1}, BlackScholes{0.002}};
  const double truth = price(request).price;
  CHECK_NEAR(price_by(request, FiniteDifference{}), truth, 1e-3 * truth);
}

TEST_CASE("delta, gamma and theta come from the grid") {
  for (Request request :
       {hull_put(), on_standard_market(Digital{Right::call, 110, 1}),
        on_standard_market(standard_barrier(BarrierType::up_and_in, Right::call))}) {
    request.greeks = true;
    const Greeks truth = *price(request).greeks;
    request.method = FiniteDifference{};
    const Greeks greeks = *price(request).greeks;
    for (const auto greek : {&Greeks::delta, &Greeks::gamma, &Greeks::theta, &Greeks::vega}) {
      CHECK_NEAR(*(greeks.*greek), *(truth.*greek), 3e-3 * std::abs(*(truth.*greek)));
    }
  }
}

TEST_CASE("the European and per-step controls cut the error of a coarse grid") {
  const auto error_with = [](const LatticeControl& control) {
    const FiniteDifference method{40, 80, Scheme::implicit, Grid::log, control};
    return std::abs(price(hull_put(method)).price - hull_put_value);
  };
  const double plain = error_with({});
  CHECK_LT(error_with({Control::european}), plain / 2);
  CHECK_LT(error_with({Control::european, Optimal{}}), plain / 10);
  CHECK_LT(error_with({Control::per_step}), plain / 2);
}

TEST_CASE("a stopped hedge repairs a barrier that falls between nodes") {
  const Request request =
      on_standard_market(Barrier{Right::call, 100, 1, BarrierType::up_and_out, 121});
  const double truth = price(request).price;
  const auto error_with = [&](const LatticeControl& control) {
    const FiniteDifference method{.grid = Grid::price, .control = control};
    return std::abs(price_by(request, method) - truth);
  };
  CHECK_LT(error_with({Control::static_hedge}), error_with({}) / 5);
  // This portfolio matches the barrier at maturity only, and gains less.
  CHECK_LT(error_with({Control::terminal, Optimal{}}), error_with({}) / 2);
}

TEST_CASE("a grid too coarse for its problem warns") {
  CHECK(warns(price(hull_put(FiniteDifference{200, 6})), "coarse"));
  CHECK(warns(price(hull_put(FiniteDifference{2, 200})), "few-steps"));
  CHECK(warns(price(hull_put(FiniteDifference{20, 400, Scheme::hopscotch})), "few-steps"));
  const Request steep{
      Formula{"S^2", 1}, {.spot = 100, .rate = 0}, BlackScholes{5}, FiniteDifference{}};
  CHECK(warns(price(steep), "coarse"));
  const Request thin_layer{Vanilla{Right::put, 100, 100, american},
                           {.spot = 100, .rate = 0.5},
                           BlackScholes{0.01},
                           FiniteDifference{}};
  CHECK(warns(price(thin_layer), "coarse"));
}

TEST_CASE("a grid that a strong drift distorts warns, until it has the sizes that it names") {
  const Request put{Vanilla{Right::put, 250, 12}, {.spot = 100, .rate = 0.15}, BlackScholes{0.18}};
  const double truth = price(put).price;
  for (const Scheme scheme : {Scheme::explicit_, Scheme::implicit, Scheme::hopscotch}) {
    FiniteDifference method{200, 100, scheme};
    Result result = price(by(put, method));
    CHECK_FALSE(result.warnings.empty());
    for (int round = 0; round < 4 && !result.warnings.empty(); ++round) {
      for (const Warning& warning : result.warnings) {
        const int size = std::stoi(warning.message.substr(warning.message.rfind(" to ") + 4));
        (warning.field == "method.steps" ? method.steps : method.points) = size;
      }
      result = price(by(put, method));
    }
    CHECK(result.warnings.empty());
    // The steps and the points may each cost 1% of the price and 0.01% of the spot.
    CHECK_NEAR(result.price, truth, 2 * (0.01 * truth + 0.01));
  }
}

TEST_CASE("one step between observations warns if the barrier is near") {
  Barrier barrier{Right::call, 70, 2, BarrierType::down_and_out, 97, 0, 52};
  CHECK(warns(price(on_standard_market(barrier, FiniteDifference{40, 200})), "few-steps"));
  CHECK(price(on_standard_market(barrier, FiniteDifference{})).warnings.empty());
  barrier.level = 70;
  CHECK(price(on_standard_market(barrier, FiniteDifference{40, 200})).warnings.empty());
}

TEST_CASE("a knock-in that must beat an early dividend warns until those moments are resolved") {
  const Request request{Barrier{Right::put, 170, 0.1, BarrierType::up_and_in, 101.25},
                        {.spot = 100, .rate = 0, .dividends = {{.time = 0.005, .fraction = 0.08}}},
                        BlackScholes{0.075}};
  CHECK(warns(price(by(request, FiniteDifference{200, 200, Scheme::implicit})), "coarse"));
  const Result fine = price(by(request, FiniteDifference{2000, 800}));
  CHECK(fine.warnings.empty());
  CHECK_NEAR(fine.price, price(by(request, Automatic{1e-3})).price, 0.01 * fine.price);
}

TEST_CASE("a barrier within a cell of the spot warns if the price starts without volatility") {
  const Request request{Barrier{Right::put, 0, 100, BarrierType::up_and_out, 101, 5},
                        {.spot = 100, .rate = 0.05, .yield = 0.05},
                        BlackScholes{Curve({{50, 0}, {100, 0.2}})},
                        FiniteDifference{}};
  CHECK(warns(price(request), "coarse"));
}

TEST_CASE("a formula with no value at 0 is refused if a dividend can take the price there") {
  Request request = on_standard_market(Formula{"log(S)", 1}, FiniteDifference{});
  request.market.dividend_model = DividendModel::spot;
  request.market.dividends = {{.time = 0.5, .amount = 90}};
  CHECK_EQ(refused_field(request), "contract.payoff");
  request.market.dividends = {{.time = 0.5, .amount = 1}};
  CHECK_EQ(refused_field(request), "");
}

TEST_CASE("other contracts and models, and grids too large, are refused") {
  CHECK_EQ(refused_field(on_standard_market(Lookback{Right::call, {}, 1}, FiniteDifference{})),
           "method.kind");
  CHECK_EQ(refused_field(hull_put(FiniteDifference{1000000, 100000})), "method.steps");
  CHECK_EQ(refused_field(hull_put(FiniteDifference{10, 1000000})), "method.points");
  const LatticeControl long_fit{Control::european, Optimal{}, 20, 10000};
  CHECK_EQ(refused_field(hull_put(FiniteDifference{.control = long_fit})), "method.fitTo");
}

}  // namespace
}  // namespace variate::testing
