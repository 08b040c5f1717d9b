#include "cases.hpp"

namespace variate::testing {
namespace {

const std::array<Model, 2> poisson_models{Merton{0.2, 1.3, -0.14, 0.21}, Kou{0.15, 2, 0.4, 9, 6}};

Request under(const Model& model, const Contract& contract) {
  Request request = on_standard_market(contract, Automatic{1e-4});
  request.model = model;
  return request;
}

TEST_CASE("under jumps the grid's Europeans and their Greeks are the Fourier integral's") {
  for (const Model& model : poisson_models) {
    for (const double maturity : {0.003, 1.0, 8.0}) {
      Request request = under(model, Vanilla{Right::call, 101, maturity});
      request.method = Automatic{};
      request.market.dividends = {{.time = 0.4 * maturity, .amount = 1}};
      request.greeks = true;
      const Result truth = price(request);
      const Result result = price_on_grids(problem_of(request), {1e-4, 100});
      CHECK_NEAR(result.price, truth.price, *result.error + *truth.error);
      for (const auto greek :
           {&Greeks::delta, &Greeks::gamma, &Greeks::theta, &Greeks::vega, &Greeks::rho}) {
        const double expected = *((*truth.greeks).*greek);
        CHECK_NEAR(*((*result.greeks).*greek), expected, 1e-3 * std::abs(expected));
      }
    }
  }
}

TEST_CASE("every scheme and grid takes jumps") {
  const Request request = under(poisson_models[1], Vanilla{Right::put, 103, 1});
  const double truth = price(request).price;
  for (const Scheme scheme :
       {Scheme::crank_nicolson, Scheme::implicit, Scheme::explicit_, Scheme::hopscotch}) {
    CHECK_NEAR(price_by(request, FiniteDifference{400, 200, scheme}), truth, 0.01 * truth);
  }
  CHECK_NEAR(price_by(request, FiniteDifference{.points = 400, .grid = Grid::price}), truth,
             0.01 * truth);
}

TEST_CASE("frequent jumps get the steps that they need, and ask for the points") {
  const Request request = under(Merton{0.2, 150, -0.005, 0.01}, Vanilla{Right::put, 103, 1});
  const double truth = price(request).price;
  CHECK(warns(price(by(request, FiniteDifference{20, 100})), "coarse"));
  const Result fine = price(by(request, FiniteDifference{20, 600}));
  CHECK(fine.warnings.empty());
  CHECK_NEAR(fine.price, truth, 0.002 * truth);
}

TEST_CASE("a knock-in and a knock-out that jumps can clear make the vanilla") {
  for (const Model& model : poisson_models) {
    Result total{.error = 0};
    for (const DoubleBarrierType type : {DoubleBarrierType::in, DoubleBarrierType::out}) {
      const Request request = under(model, DoubleBarrier{Right::put, 103, 1, 80, 125, type});
      const Result part = price_on_grids(problem_of(request), {1e-4, 100});
      total.price += part.price;
      *total.error += *part.error;
    }
    CHECK_NEAR(total.price, price_by(under(model, Vanilla{Right::put, 103, 1}), Automatic{}),
               *total.error);
  }
}

TEST_CASE("the grid's Americans converge to auto's under every kind of jump") {
  for (const Model& model :
       {poisson_models[0], poisson_models[1], Model{VarianceGamma{0.2, 0.3, -0.15}},
        Model{NormalInverseGaussian{12, -4, 0.5}}, Model{Cgmy{0.1, 5, 9, 1.4}}}) {
    const Request request = under(model, Vanilla{Right::put, 103, 0.5, american});
    const double truth = price(request).price;
    CHECK_NEAR(price_by(request, FiniteDifference{100, 200}), truth, 0.01);
    CHECK_NEAR(price_by(request, FiniteDifference{400, 800}), truth, 1e-3);
  }
  CHECK_EQ(
      refused_field(by(under(Cgmy{1, 5, 9, -2}, Vanilla{Right::put, 103, 1}), FiniteDifference{})),
      "method.kind");
}

TEST_CASE("a barrier that small jumps would clear gets a warning") {
  const Request request = under(Cgmy{0.23, 6.3, 13.9, 1.23}, Touch{.maturity = 0.5, .lower = 84});
  CHECK(warns(price(by(request, FiniteDifference{40, 200})), "few-steps"));
}

TEST_CASE("under jumps the exercise boundary is where the price leaves the exercise value") {
  Request request = under(poisson_models[0], Vanilla{Right::put, 100, 0.5, american});
  const ExerciseSlice today = exercise_boundary(request).spans.front().slices.front();
  const double boundary = *today.intervals.front().upper;
  const auto premium_at = [&](double spot) {
    request.market.spot = spot;
    return price_on_grids(problem_of(request), {1e-4, 100}).price - (100 - spot);
  };
  CHECK_NEAR(premium_at(0.99 * boundary), 0, 1e-4);
  CHECK_GT(premium_at(1.01 * boundary), 1e-3);
}

}  // namespace
}  // namespace variate::testing
