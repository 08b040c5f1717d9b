#include "monte_carlo/simulation_support.hpp"

using namespace variate;
using namespace variate::testing;

namespace {

Request quarterly_put(double spot, const Method& method) {
  return {Vanilla{Right::put, 100, 1, {ExerciseStyle::bermudan, {0.25, 0.5, 0.75, 1}}},
          {.spot = spot, .rate = 0.06},
          BlackScholes{0.2},
          method,
          true};
}

}  // namespace

TEST_CASE("A simulated Bermudan's Greeks are near the true ones, whatever the seed") {
  const Greeks truth = price(quarterly_put(88, Automatic{})).greeks.value();
  for (int seed = 0; seed < 6; ++seed) {
    const Greeks greeks =
        price(quarterly_put(88, MonteCarlo{.paths = 20000, .seed = 1.0 * seed})).greeks.value();
    CHECK_NEAR(greeks.delta.value(), truth.delta.value(), 0.025);
    CHECK_NEAR(greeks.gamma.value() / truth.gamma.value(), 1, 0.3);
    CHECK_NEAR(greeks.vega.value() / truth.vega.value(), 1, 0.15);
    CHECK_NEAR(greeks.rho.value() / truth.rho.value(), 1, 0.2);
  }
}

TEST_CASE("With the European control, Hull's American put has its Greeks and no warning of them") {
  Request request = hull_put();
  request.greeks = true;
  const Greeks truth = price(request).greeks.value();
  const Result result = price(by(request, MonteCarlo{.paths = 8000, .control = Control::european}));
  const Greeks greeks = result.greeks.value();
  CHECK_NEAR(greeks.delta.value(), truth.delta.value(), 0.008);
  CHECK_NEAR(greeks.gamma.value() / truth.gamma.value(), 1, 0.03);
  CHECK_NEAR(greeks.theta.value() / truth.theta.value(), 1, 0.03);
  CHECK_NEAR(greeks.vega.value() / truth.vega.value(), 1, 0.02);
  CHECK_FALSE(warns(result, "rough-greeks"));
}

TEST_CASE("Greeks that are mostly noise say so") {
  CHECK(warns(price(quarterly_put(88, MonteCarlo{.paths = 1000})), "rough-greeks"));
  Request european{usual_call, usual_market, BlackScholes{0.3}, MonteCarlo{.paths = 500}, true};
  const Result noisy = price(european);
  REQUIRE(warns(noisy, "rough-greeks"));
  // A figure would be in the engine's units, which need not be the reader's.
  const std::string& message = noisy.warnings.back().message;
  CHECK_NE(message.find("gamma"), std::string::npos);
  CHECK_EQ(message.find_first_of("0123456789"), std::string::npos);
  CHECK(price(by(european, MonteCarlo{})).warnings.empty());
}

TEST_CASE("An American's Greeks are exact where it is exercised today, and warn at the boundary") {
  Request request = hull_put(MonteCarlo{.paths = 2000, .control = Control::european, .steps = 20});
  request.greeks = true;
  request.market.spot = 28;
  const Result exercised = price(request);
  CHECK_NEAR(exercised.greeks.value().delta.value(), -1, 1e-9);
  CHECK_NEAR(exercised.greeks.value().gamma.value(), 0, 1e-9);
  CHECK_FALSE(warns(exercised, "rough-greeks"));
  request.market.spot = 37;
  CHECK(warns(price(request), "rough-greeks"));
}

TEST_CASE("Asking for Greeks leaves a simulated price as it was") {
  Request request = quarterly_put(100, MonteCarlo{.paths = 1000, .importance = true});
  const double with_greeks = price(request).price;
  request.greeks = false;
  CHECK_EQ(price(request).price, with_greeks);
}
