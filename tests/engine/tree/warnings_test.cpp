#include "cases.hpp"

namespace variate::testing {
namespace {

/// The request warns at this size. At the size that it names it does not, and is within 1%.
void check_advice(const Request& request, Tree tree, const std::string& code) {
  CAPTURE(code);
  tree.steps = advised_steps(price(by(request, tree)), code);
  REQUIRE(tree.steps > 0);
  const Result result = price(by(request, tree));
  CHECK_FALSE(warns(result, code));
  CHECK_NEAR(result.price / true_price(request), 1, 0.01);
}

TEST_CASE("the textbook's small trees have no warnings") {
  for (const Lattice lattice : all_lattices) {
    for (const int steps : {1, 2, 5, 30}) {
      CHECK(price(hull_put(Tree{steps, lattice})).warnings.empty());
    }
  }
}

TEST_CASE("a probability outside [0, 1] names the first size without one") {
  Request request = usual_option(Right::call, {});
  request.model = BlackScholes{0.003};
  // The drift of a step equals its deviation at (0.05 / 0.003)² = 277.8 steps.
  CHECK(advised_steps(price(by(request, Tree{100})), "probability") == 278);
  request.model = BlackScholes{1e-6};
  CHECK(refused_field(by(request, Tree{1000})) == "method.steps");
}

TEST_CASE("long steps are warned of") {
  Request request = usual_option(Right::call, {});
  request.model = BlackScholes{3};
  check_advice(request, {100, Lattice::equal_probability}, "coarse");
}

TEST_CASE("a tree's error in the variance is no fault where the strike is out of reach") {
  Request request{
      Vanilla{Right::call, 60, 6}, {.spot = 100, .rate = 0.12}, BlackScholes{0.07}, Tree{200}};
  const Result result = price(request);
  CHECK(result.warnings.empty());
  CHECK_NEAR(result.price, true_price(request), 1e-4);
  request.contract = Vanilla{Right::call, 205, 6};
  check_advice(request, {200}, "coarse");
}

TEST_CASE("a payoff too steep for the tree is warned of") {
  for (const Exercise& exercise : {Exercise{}, american}) {
    Request request{Formula{"max(S^2 / 100 - 114, 0)", 9.6, exercise},
                    {.spot = 100, .rate = 0.05},
                    BlackScholes{0.47}};
    check_advice(request, {50}, "coarse");
    CHECK(price(by(request, Tree{50, Lattice::crr, {Control::european}})).warnings.empty());
    request.contract = Formula{"max(S^2 / 100 - 114, 0)", 1, exercise};
    for (const int steps : {5, 50}) CHECK(price(by(request, Tree{steps})).warnings.empty());
  }
}

TEST_CASE("extrapolation does not hide a barrier between nodes") {
  const Request request{Barrier{Right::call, 103.6, 0.1046, BarrierType::up_and_in, 119.2},
                        {.spot = 100, .rate = 0.0608},
                        BlackScholes{0.2423},
                        Tree{.steps = 50, .extrapolate = true}};
  const Result result = price(request);
  CHECK_GT(result.price, 1.2 * true_price(request));
  CHECK(warns(result, "barrier-between-nodes"));
}

TEST_CASE("a barrier that a late dividend carries the price past is right or warned of") {
  Request request{Barrier{Right::call, 84, 0.087, BarrierType::down_and_out, 0},
                  {.spot = 100, .rate = 0.01, .yield = 0.08},
                  BlackScholes{0.084},
                  Tree{200}};
  request.market.dividends = {{.time = 0.0868, .amount = 6.7}};
  for (int tick = 0; tick < 8; ++tick) {
    std::get<Barrier>(request.contract).level = 91.5 + 0.04 * tick;
    const Result result = price(request);
    CAPTURE(tick);
    CHECK((warns(result, "barrier-between-nodes") ||
           std::abs(result.price / true_price(request) - 1) < 0.015));
  }
}

TEST_CASE("an American's cap that the price will not reach is no fault") {
  const Request request{Formula{"min(max(S - 100, 0), 60)", 0.3, american},
                        {.spot = 100, .rate = 0.04},
                        BlackScholes{0.15},
                        Tree{200}};
  const Result result = price(request);
  CHECK(result.warnings.empty());
  CHECK_NEAR(result.price, true_price(request), 0.01);
}

TEST_CASE("a control that takes the price under 0 is warned of") {
  const Request request{Barrier{Right::call, 100, 0.1, BarrierType::up_and_in, 140},
                        {.spot = 100, .rate = 0.05},
                        BlackScholes{0.17},
                        Tree{201, Lattice::crr, {Control::european}}};
  const Result result = price(request);
  CHECK_LT(result.price, 0);
  CHECK(warns(result, "negative"));
}

TEST_CASE("a barrier between nodes names a size that suits it") {
  Request request = barrier_option();
  check_advice(request, {200}, "barrier-between-nodes");
  check_advice(request, {150, Lattice::trinomial}, "barrier-between-nodes");
  std::get<Barrier>(request.contract).observations = 12;
  check_advice(request, {200}, "barrier-between-nodes");
}

TEST_CASE("a digital's strike and an American's cap between nodes are warned of") {
  Request request = usual_option(Right::call);
  request.contract = Digital{Right::call, 120, 1};
  check_advice(request, {100}, "jump-between-nodes");
  request.contract = Formula{"min(max(S - 100, 0), 10)", 1, american};
  CHECK(warns(price(by(request, Tree{200})), "jump-between-nodes"));
}

TEST_CASE("dates and dividends that share a step are warned of") {
  Request monitored = barrier_option();
  std::get<Barrier>(monitored.contract).observations = 365;
  CHECK(advised_steps(price(by(monitored, Tree{200})), "dates") == 365);
  Request paying = usual_option(Right::call);
  paying.market.dividends = {{.time = 0.52, .amount = 3}, {.time = 0.58, .amount = 3}};
  const int steps = advised_steps(price(by(paying, Tree{10})), "dividends");
  REQUIRE(steps > 10);
  CHECK(price(by(paying, Tree{steps})).warnings.empty());
}

TEST_CASE("an unsupported pairing names its field") {
  const auto with = [](Control control) { return Tree{50, Lattice::crr, {control}}; };
  CHECK(refused_field(hull_put(with(Control::static_hedge))) == "method.control");
  CHECK(refused_field(by(barrier_option(), with(Control::per_step))) == "method.control");
  CHECK(refused_field(by(usual_option(Right::put, {}), with(Control::omberg))) == "method.control");
  CHECK(refused_field(hull_put(Tree{.steps = 1, .extrapolate = true})) == "method.steps");
  Request request = hull_put(Tree{50, Lattice::leisen_reimer});
  request.contract = Formula{"S", 1};
  CHECK(refused_field(request) == "method.lattice");
  request.contract = Lookback{Right::call, {}, 1};
  CHECK(refused_field(request) == "method.lattice");
  request.model = Heston{0.04, 1, 0.04, 0.3, -0.5};
  CHECK(refused_field(request) == "method.kind");
}

TEST_CASE("a request that would take minutes is refused at once") {
  Request request = hull_put(Tree{1000000});
  request.model = HullWhite{0.04, 1};
  CHECK(refused_field(request) == "method.steps");
  request.method = Tree{50, Lattice::crr, {Control::european, Optimal{}, 20, 5000}};
  CHECK(refused_field(request) == "method.fitTo");
}

}  // namespace
}  // namespace variate::testing
