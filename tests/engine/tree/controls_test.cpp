#include <vector>

#include "cases.hpp"
#include "pricers/control/control.hpp"

namespace variate::testing {
namespace {

constexpr std::array barrier_types{BarrierType::up_and_out, BarrierType::up_and_in,
                                   BarrierType::down_and_out, BarrierType::down_and_in};

/// Each of the eight barriers, with a rebate.
std::vector<Request> eight_barriers(std::optional<int> observations) {
  std::vector<Request> requests;
  for (const BarrierType type : barrier_types) {
    for (const Right right : {Right::call, Right::put}) {
      const bool up = type == BarrierType::up_and_out || type == BarrierType::up_and_in;
      Request& request = requests.emplace_back(barrier_option());
      request.contract = Barrier{right, 100, 1, type, up ? 120.0 : 85.0, 1.5, observations};
    }
  }
  return requests;
}

double rms_error(const Request& request, const LatticeControl& control) {
  const double expected = true_price(request);
  double squares = 0;
  for (int steps = 200; steps < 300; steps += 11) {
    squares += std::pow(price(by(request, Tree{steps, Lattice::crr, control})).price - expected, 2);
  }
  return std::sqrt(squares / 10);
}

TEST_CASE("the fitted coefficient is the slope of a regression") {
  const std::vector<double> control{1, 2, 4, 5};
  const std::vector<double> constant(4, 0.3);
  const CoefficientFit fit = fit_coefficient(std::vector<double>{8, 6, 2, 0}, control);
  CHECK_NEAR(fit.coefficient, -2, 1e-15);
  CHECK_NEAR(fit.correlation, -1, 1e-15);
  CHECK(fit_coefficient(constant, control).coefficient == 0);
  CHECK(fit_coefficient(control, constant).coefficient == 1);
}

TEST_CASE("a coefficient outside 0 to 1 needs a correlation that supports it") {
  CHECK(supported_coefficient({0.38, 0.2}) == 0.38);
  CHECK(supported_coefficient({1.79, 0.97}) == 1.79);
  CHECK(supported_coefficient({1e9, 0.5}) == 1);
  CHECK(supported_coefficient({-40, -0.5}) == 0);
  CHECK(supported_coefficient({1e9, 1}) == 4);
}

TEST_CASE("a control with almost no error is not magnified to fit a barrier's") {
  const Request request{Barrier{Right::put, 120, 0.1, BarrierType::down_and_in, 95},
                        {.spot = 100, .rate = 0.02},
                        BlackScholes{0.1}};
  const LatticeControl fitted{Control::european, Optimal{}};
  const Result tree = price(by(request, Tree{200, Lattice::crr, fitted}));
  CHECK_NEAR(tree.price, *tree.plain, 1e-6);
  CHECK_NEAR(price(by(request, FiniteDifference{.control = fitted})).price, 2.4133, 2e-3);
}

TEST_CASE("no fitted control is far worse than both the plain price and a coefficient of 1") {
  Draws draws(5);
  for (int trial = 0; trial < 240; ++trial) {
    const int type = draws.whole(0, 3);
    const double level = 100 * std::exp((type < 2 ? 1 : -1) * draws.uniform(0.02, 0.3));
    const Request request{Barrier{draws.right(), draws.uniform(70, 130), draws.log_uniform(0.05, 3),
                                  barrier_types[type], level},
                          {.spot = 100, .rate = draws.uniform(0, 0.08)},
                          BlackScholes{draws.log_uniform(0.08, 0.5)}};
    constexpr std::array controls{Control::european, Control::terminal, Control::static_hedge};
    const LatticeControl fitted{controls[trial % 3], Optimal{}};
    const Result result = price(
        by(request, trial % 4 == 0
                        ? Method{FiniteDifference{.steps = 100, .points = 100, .control = fitted}}
                        : Method{Tree{100, Lattice::crr, fitted}}));
    const double truth = true_price(request);
    const double with_one = *result.plain + result.control->exact - result.control->numerical;
    const double worse = std::max(std::abs(*result.plain - truth), std::abs(with_one - truth));
    CAPTURE(trial);
    CHECK_NEAR(result.price, truth, 4 * worse + 1e-6);
  }
}

TEST_CASE("a control that adds its own error is warned of, on trees and grids") {
  const Request request{Barrier{Right::call, 100, 5, BarrierType::up_and_out, 105},
                        {.spot = 100, .rate = 0.02},
                        BlackScholes{0.4}};
  const LatticeControl european{Control::european};
  for (const Method& method :
       {Method{Tree{50, Lattice::crr, european}},
        Method{FiniteDifference{.steps = 30, .points = 30, .control = european}}}) {
    const Result result = price(by(request, method));
    const double truth = true_price(request);
    CHECK_GT(std::abs(result.price - truth), 10 * std::abs(*result.plain - truth));
    CHECK(warns(result, "harmful-control"));
  }
  CHECK(
      warns(price(hull_put(Tree{5, Lattice::crr, {Control::european, -2.0}})), "harmful-control"));
}

TEST_CASE("harm is found where the contract has no closed form") {
  const Request monthly{Barrier{Right::call, 100, 1, BarrierType::up_and_out, 104, 0, 10},
                        {.spot = 100, .rate = 0.02},
                        BlackScholes{0.4},
                        Tree{50, Lattice::crr, {Control::european}}};
  const Request put{Vanilla{Right::put, 100, 2.337, american},
                    {.spot = 100, .rate = 0.1448},
                    BlackScholes{0.2281},
                    Tree{50, Lattice::trinomial, {Control::omberg}, false, true}};
  for (const Request& request : {monthly, put}) {
    const Result result = price(request);
    const double truth = true_price(request);
    CHECK_GT(std::abs(result.price - truth), 3 * std::abs(*result.plain - truth));
    CHECK(warns(result, "harmful-control"));
  }
}

TEST_CASE("a control that helps is not warned of") {
  for (const int steps : {1, 2, 5, 10, 30}) {
    CHECK(price(hull_put(Tree{steps, Lattice::crr, {Control::european}})).warnings.empty());
  }
  for (const int steps : {50, 100, 200, 500}) {
    const Tree hedged{steps, Lattice::crr, {Control::static_hedge}};
    CHECK_FALSE(warns(price(by(barrier_option(), hedged)), "harmful-control"));
  }
}

TEST_CASE("a European that is its own control has exact node Greeks") {
  Request request = usual_option(Right::call, {});
  request.market.dividends = {{.time = 0.5, .amount = 3}};
  request.greeks = true;
  const Greeks exact = *price(request).greeks;
  for (const Control control : {Control::european, Control::per_step}) {
    const Greeks greeks = *price(by(request, Tree{10, Lattice::crr, {control}})).greeks;
    CHECK_NEAR(*greeks.delta, *exact.delta, 1e-6);
    CHECK_NEAR(*greeks.gamma, *exact.gamma, 1e-7);
    CHECK_NEAR(*greeks.theta, *exact.theta, 1e-4);
  }
}

TEST_CASE("the tree's value of Omberg's rule converges to its formula") {
  const ControlReport put = *price(hull_put(Tree{5000, Lattice::crr, {Control::omberg}})).control;
  CHECK_NEAR(put.exact, 4.280174, 1e-6);
  CHECK_NEAR(put.numerical, put.exact, 1e-3);
  Request request = by(usual_option(Right::call), Tree{5000, Lattice::crr, {Control::omberg}});
  for (const double yield : {0.0, 0.08}) {
    request.market.yield = yield;
    const ControlReport call = *price(request).control;
    CHECK_NEAR(call.numerical, call.exact, 2e-3);
  }
}

TEST_CASE("Chung and Shackleton's barrier portfolios have their exact values") {
  const auto exact = [](const LatticeControl& control) {
    return price(by(barrier_option(), Tree{10, Lattice::crr, control})).control->exact;
  };
  CHECK_NEAR(exact({Control::european}), 11.582099, 1e-6);
  CHECK_NEAR(exact({Control::terminal}), 2.310500, 1e-6);
  CHECK_NEAR(exact({Control::static_hedge}), 1.810941, 1e-6);
  CHECK_NEAR(exact({.kind = Control::static_hedge, .hedge_dates = 24}), 0.7475, 1e-4);
}

TEST_CASE("with many dates the static hedge is worth each of the eight barriers") {
  for (Request request : eight_barriers({})) {
    request.market.rate = Curve({{0.5, 0.04}, {1, 0.08}});
    request.model = BlackScholes{Curve({{0.5, 0.3}, {1, 0.25}})};
    const Tree tree{10, Lattice::crr, {.kind = Control::static_hedge, .hedge_dates = 400}};
    CHECK_NEAR(price(by(request, tree)).control->exact, true_price(request), 0.02);
  }
}

TEST_CASE("the terminal portfolio is worth a barrier that is monitored at maturity alone") {
  for (Request request : eight_barriers(1)) {
    for (const double strike : {70, 100, 140}) {
      std::get<Barrier>(request.contract).strike = strike;
      const Tree tree{50, Lattice::crr, {Control::terminal}};
      CHECK_NEAR(price(by(request, tree)).price, true_price(request), 1e-4);
    }
  }
}

TEST_CASE("the stopped static hedge cuts the error of all eight barriers") {
  for (const std::optional<int> observations : {std::optional<int>{}, std::optional<int>{6}}) {
    for (const Request& request : eight_barriers(observations)) {
      CAPTURE(observations.has_value());
      CHECK_LT(rms_error(request, {.kind = Control::static_hedge, .hedge_dates = 6}),
               rms_error(request, {}) / 3);
    }
  }
}

TEST_CASE("in and out add up to the vanilla on every lattice") {
  for (const Lattice lattice : all_lattices) {
    for (const bool smoothing : {false, true}) {
      const Tree tree{120, lattice, {}, smoothing};
      Request vanilla = barrier_option();
      vanilla.contract = Vanilla{Right::call, 100, 1};
      CHECK_NEAR(price(by(barrier_option(BarrierType::down_and_in, 90), tree)).price +
                     price(by(barrier_option(BarrierType::down_and_out, 90), tree)).price,
                 price(by(vanilla, tree)).price, 1e-11);
    }
  }
}

TEST_CASE("a barrier on a layer of nodes is priced closely, with no warning") {
  constexpr int steps = 900;
  for (Request request : eight_barriers({})) {
    double& level = std::get<Barrier>(request.contract).level;
    level = 100 * std::exp((level > 100 ? 24 : -20) * 0.25 / std::sqrt(steps));
    const Result result = price(by(request, Tree{steps}));
    CHECK_NEAR(result.price, true_price(request), 0.01);
    CHECK(result.warnings.empty());
  }
}

}  // namespace
}  // namespace variate::testing
