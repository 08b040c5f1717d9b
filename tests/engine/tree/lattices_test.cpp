#include <vector>

#include "cases.hpp"

namespace variate::testing {
namespace {

/// Hull's section 17.1, with every node visited.
double textbook_tree(const Request& request, int steps) {
  const auto& option = std::get<Vanilla>(request.contract);
  const Market& market = request.market;
  const double length = option.maturity / steps;
  const double jump = std::get<BlackScholes>(request.model).volatility.flat * std::sqrt(length);
  const double chance =
      (std::exp((market.rate.flat - market.yield.flat) * length) - std::exp(-jump)) /
      (2 * std::sinh(jump));
  const double discount = std::exp(-market.rate.flat * length);
  const double sign = option.right == Right::call ? 1 : -1;
  std::vector<double> values(steps + 2);
  for (int step = steps; step >= 0; --step) {
    for (int node = 0; node <= step; ++node) {
      const double held = discount * (chance * values[node + 1] + (1 - chance) * values[node]);
      const double at = market.spot * std::exp((2 * node - step) * jump);
      values[node] = std::max(held, sign * (at - option.strike));
    }
  }
  return values[0];
}

TEST_CASE("skipping nodes changes no price, whatever the signs of the rates") {
  Draws draws(1);
  for (int trial = 0; trial < 150; ++trial) {
    const Request request{
        Vanilla{draws.right(), draws.log_uniform(30, 300), draws.log_uniform(0.05, 4), american},
        {.spot = 100, .rate = draws.uniform(-0.06, 0.15), .yield = draws.uniform(-0.06, 0.15)},
        BlackScholes{draws.log_uniform(0.06, 2)}};
    const int steps = draws.whole(50, 300);
    CAPTURE(trial);
    CHECK_NEAR(price(by(request, Tree{steps})).price, textbook_tree(request, steps), 1e-10);
  }
}

TEST_CASE("the search for the boundary matches a test of every node, on every lattice") {
  Draws draws(2);
  for (int trial = 0; trial < 70; ++trial) {
    const Tree tree{draws.whole(1, 150),
                    all_lattices[trial % all_lattices.size()],
                    {trial % 2 == 0 ? Control::per_step : Control::none},
                    trial % 3 == 0};
    Request request{Vanilla{draws.right(), draws.uniform(60, 150), 1, american},
                    {.spot = 100, .rate = draws.uniform(0, 0.1), .yield = draws.uniform(0, 0.1)},
                    BlackScholes{draws.uniform(0.2, 0.8)},
                    tree};
    const double searched = price(request).price;
    // A dividend rules the search out, and this one is too small to matter.
    request.market.dividends = {{.time = 0.5, .fraction = 1e-15}};
    CAPTURE(trial);
    CHECK_NEAR(searched, price(request).price, 1e-10);
  }
}

TEST_CASE("every lattice converges to Hull's put, and BBSR does so much faster") {
  for (const Lattice lattice : all_lattices) {
    CAPTURE(lattice);
    const Result plain = price(hull_put(Tree{4000, lattice}));
    CHECK_NEAR(plain.price, hull_put_value, 2.0 / 4000);
    CHECK(plain.warnings.empty());
    CHECK_NEAR(price(hull_put(Tree{4000, lattice, {}, true, true})).price, hull_put_value, 2e-5);
  }
}

TEST_CASE("100,000 steps work") {
  CHECK_NEAR(price(hull_put(Tree{100000})).price, hull_put_value, 2.0 / 100000);
}

TEST_CASE("Leisen and Reimer's tree has an odd size, and is of second order for a European") {
  const Request call = usual_option(Right::call, {});
  const auto error = [&](int steps, bool extrapolate = false) {
    const Tree tree{.steps = steps, .lattice = Lattice::leisen_reimer, .extrapolate = extrapolate};
    return price(by(call, tree)).price - true_price(call);
  };
  CHECK(error(100) == error(101));
  CHECK_NEAR(error(101) / error(303), 9, 0.2);
  CHECK(std::abs(error(101, true)) < std::abs(error(101)) / 10);
}

TEST_CASE("Tian's tree matches three moments of a step") {
  for (const int power : {1, 2, 3}) {
    Request request = by(usual_option(Right::call), Tree{3, Lattice::tian});
    request.contract = Formula{"(S / 100)^" + std::to_string(power), 1};
    CHECK_NEAR(price(request).price, std::exp((power - 1) * (0.05 + 0.045 * power)), 1e-13);
  }
}

TEST_CASE("the adaptive mesh cuts the trinomial tree's error about fourfold") {
  double trinomial = 0;
  double refined = 0;
  for (int strike = 80; strike <= 120; ++strike) {
    Request put = usual_option(Right::put, {});
    std::get<Vanilla>(put.contract).strike = strike;
    trinomial += std::abs(price(by(put, Tree{50, Lattice::trinomial})).price - true_price(put));
    refined += std::abs(price(by(put, Tree{50, Lattice::adaptive_mesh})).price - true_price(put));
  }
  CHECK(refined < trinomial / 3);
}

TEST_CASE("a steep formula keeps the far nodes that hold its value") {
  Request request = by(usual_option(Right::call), Tree{20000});
  request.contract = Formula{"(S / 100)^25", 1};
  CHECK_NEAR(price(request).price / std::exp(24 * (0.05 + 0.045 * 25)), 1, 0.02);
}

TEST_CASE("a digital pays half at a node on its strike") {
  Request call = by(usual_option(Right::call), Tree{200});
  call.contract = Digital{Right::call, 100, 1};
  const Result result = price(call);
  CHECK_NEAR(result.price, true_price(call), 1e-4);
  CHECK(result.warnings.empty());
}

TEST_CASE("Hull's Example 17.2: Greeks from the nodes at steps 1 and 2") {
  Request request = hull_put(Tree{50});
  request.greeks = true;
  const Greeks greeks = *price(request).greeks;
  CHECK_NEAR(*greeks.delta, -0.41493, 1e-5);
  CHECK_NEAR(*greeks.gamma, 0.03380, 1e-5);
  CHECK_NEAR(*greeks.theta, -4.2569, 1e-4);
}

TEST_CASE("Greeks converge on every lattice, extended or not, and across a dividend") {
  for (const double date : {0.0005, 0.4}) {
    Request request = usual_option(Right::put, {});
    request.market.dividends = {{.time = date, .amount = 4}};
    request.greeks = true;
    const Greeks exact = *price(request).greeks;
    for (const Lattice lattice : all_lattices) {
      for (const bool extended : {false, true}) {
        const Greeks greeks =
            *price(by(request, Tree{.steps = 600, .lattice = lattice, .extended = extended}))
                 .greeks;
        CHECK_NEAR(*greeks.delta, *exact.delta, 1e-3);
        CHECK_NEAR(*greeks.gamma, *exact.gamma, 1e-4);
        CHECK_NEAR(*greeks.theta, *exact.theta, 0.02);
      }
    }
  }
}

TEST_CASE("an extended tree's delta is the slope between the trees two nodes away") {
  Request request = hull_put(Tree{.steps = 25, .extended = true});
  const double ratio = std::exp(2 * 0.4 * std::sqrt(5.0 / 12 / 25));
  auto price_at = [request](double spot) mutable {
    request.market.spot = spot;
    return price(request).price;
  };
  request.greeks = true;
  CHECK_NEAR(*price(request).greeks->delta,
             (price_at(50 * ratio) - price_at(50 / ratio)) / (50 * ratio - 50 / ratio), 1e-12);
}

}  // namespace
}  // namespace variate::testing
