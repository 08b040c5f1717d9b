#include "cases.hpp"

namespace variate::testing {
namespace {

TEST_CASE("the recording is Hull's Figure 17.3") {
  const Recording tree = inside(hull_put(Tree{5})).recording;
  CHECK_NEAR(tree.numbers.at("up"), 1.1224, 1e-4);
  CHECK_NEAR(tree.numbers.at("upProbability"), 0.5073, 1e-4);
  REQUIRE(tree.series.at("nodeValue").size() == 21);
  const auto at = [&](const char* name, int step, int index) {
    return tree.series.at(name)[step * (step + 1) / 2 + index];
  };
  // Node A is exercised, and node B, at the same price, is held.
  CHECK_NEAR(at("nodePrice", 4, 1), 39.69, 0.005);
  CHECK_NEAR(at("nodeContinuation", 4, 1), 9.90, 0.005);
  CHECK_NEAR(at("nodeValue", 4, 1), 10.31, 0.005);
  CHECK(at("nodeState", 4, 1) == 1);
  CHECK_NEAR(at("nodeValue", 2, 0), 10.36, 0.005);
  CHECK(at("nodeState", 2, 0) == 0);
  CHECK(std::isnan(at("nodeContinuation", 5, 0)));
  CHECK_NEAR(tree.series.at("boundaryPrice").back(), 39.69, 0.005);
}

TEST_CASE("a large tree is thinned, and recording it changes no price") {
  for (const Lattice lattice : all_lattices) {
    const Request request = hull_put(Tree{3000, lattice});
    const Inside kept = inside(request);
    CHECK(kept.result.price == price(request).price);
    const auto& series = kept.recording.series;
    CHECK(series.at("nodeValue").front() == kept.result.price);
    CHECK(series.at("nodeValue").size() <= 61 * 81);
    CHECK(series.at("nodeStep").back() == kept.recording.numbers.at("steps"));
    CHECK(series.count("boundaryFarPrice") == 0);
  }
}

TEST_CASE("negative rates give a put two boundaries") {
  const Request request{Vanilla{Right::put, 100, 1, american},
                        {.spot = 70, .rate = -0.02, .yield = -0.05},
                        BlackScholes{0.15},
                        Tree{400}};
  const Recording tree = inside(request).recording;
  // Towards maturity they near the strike, and the strike times rate over yield.
  CHECK_NEAR(tree.series.at("boundaryPrice").back(), 100, 4);
  CHECK_NEAR(tree.series.at("boundaryFarPrice").back(), 40, 2);
}

TEST_CASE("nodes past a barrier are marked") {
  const Recording tree = inside(by(barrier_option(), Tree{20})).recording;
  const std::vector<double>& prices = tree.series.at("nodePrice");
  for (std::size_t node = 0; node < prices.size(); ++node) {
    CHECK(tree.series.at("nodeState")[node] == (prices[node] >= 120 ? 2 : 0));
  }
}

TEST_CASE("a fit records the prices that it was fitted to") {
  const Recording fit =
      inside(hull_put(Tree{100, Lattice::crr, {Control::european, Optimal{}}})).recording;
  CHECK(fit.series.at("fitSize").size() == 21);
  CHECK(fit.series.at("fitTarget").back() == price(hull_put(Tree{40})).price);
}

}  // namespace
TEST_CASE("a large tree records a call's exercise just before a dividend") {
  for (const DividendModel model : {DividendModel::escrowed, DividendModel::spot}) {
    const Market market{.spot = 40,
                        .rate = 0.09,
                        .dividends = {{2.0 / 12, 0.5}, {5.0 / 12, 0.5}},
                        .dividend_model = model};
    const Recording tree =
        inside({Vanilla{Right::call, 40, 0.5, american}, market, BlackScholes{0.3}, Tree{1001}})
            .recording;
    const std::vector<double>& prices = tree.series.at("boundaryPrice");
    const auto found = std::find_if(prices.begin(), prices.end(), [](double p) { return p > 0; });
    REQUIRE(found != prices.end());
    CHECK_NEAR(tree.series.at("boundaryTime")[found - prices.begin()], 5.0 / 12, 1e-3);
    // Where the European call after the dividend is worth the exercise value before it.
    CHECK_NEAR(*found, 44.57, 0.6);
  }
}

}  // namespace variate::testing
