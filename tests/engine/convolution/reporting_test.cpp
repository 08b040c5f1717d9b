#include <numeric>

#include "support/asians.hpp"

namespace variate::testing {
namespace {

TEST_CASE("a coarse grid warns, and the size that it advises does not") {
  const Result coarse = price(asian_call(50, 0.5, 100, Convolution{64}));
  REQUIRE(warns(coarse, "coarse"));
  const std::string& message = coarse.warnings.front().message;
  const int advised = std::stoi(message.substr(message.find("about ") + 6));
  const Result fine = price(asian_call(50, 0.5, 100, Convolution{advised}));
  CHECK(fine.warnings.empty());
  CHECK_NEAR(fine.price, 12.2679846747, 0.06);
}

TEST_CASE("a price that is far out always comes with a warning") {
  Draws draws(2);
  for (int trial = 0; trial < 150; ++trial) {
    Request request = random_asian(draws);
    const double truth = price(request).price;
    request.method = Convolution{static_cast<int>(draws.log_uniform(8, 200)),
                                 trial % 2 == 0 ? Control::none : Control::normal,
                                 trial % 3 == 0 ? Interpolation::cubic : Interpolation::linear};
    const Result result = price(request);
    INFO("trial ", trial);
    if (result.warnings.empty()) CHECK_NEAR(result.price, truth, 0.006 * truth + 0.012);
  }
}

TEST_CASE("a coarse grid warns even if half its points give the same price") {
  const Request request{Asian{Right::put, 332.45, 6.11, Average::arithmetic, 9},
                        {.spot = 100, .rate = 0.0583},
                        Kou{0.234, 0.105, 0.196, 37, 3.17},
                        Convolution{32, Control::none, Interpolation::cubic}};
  const Result result = price(request);
  CHECK_GT(std::abs(result.price - price(by(request, Automatic{1e-3})).price), 0.8);
  CHECK(warns(result, "coarse"));
}

TEST_CASE("a negative price comes with a warning") {
  const Result result =
      price(asian_call(12, 0.1, 120, Convolution{16, Control::none, Interpolation::cubic}));
  REQUIRE_LT(result.price, 0);
  CHECK(warns(result, "arbitrage"));
}

TEST_CASE("the window is said to leak from a total deviation of 2") {
  CHECK(warns(price(asian_call(12, 2, 100, Convolution{})), "window-leak"));
  CHECK_FALSE(warns(price(asian_call(12, 1.9, 100, Convolution{})), "window-leak"));
}

TEST_CASE("variance gamma over short periods warns, and stays near the truth") {
  Request request = asian_call(50, 0, 100);
  request.model = VarianceGamma{0.2, 0.3, -0.14};
  const double truth = price(request).price;
  request.method = Convolution{.interpolation = Interpolation::cubic};
  const Result result = price(request);
  CHECK(warns(result, "sharp-density"));
  CHECK_NEAR(result.price, truth, 1e-3 * truth);
}

TEST_CASE("what convolution cannot do is refused") {
  CHECK_EQ(refused_field(hull_put(Convolution{})), "method.kind");
  const Request good = asian_call(12, 0.3, 100, Convolution{});
  Request request = good;
  std::get<Asian>(request.contract).average = Average::geometric;
  CHECK_EQ(refused_field(request), "method.kind");
  request = good;
  request.model = Heston{0.04, 1, 0.04, 0.5, -0.5};
  CHECK_EQ(refused_field(request), "method.kind");
  request = good;
  request.market.dividends = {{.time = 0.5, .amount = 1}};
  request.market.dividend_model = DividendModel::spot;
  CHECK_EQ(refused_field(request), "method.kind");
  CHECK_EQ(refused_field(asian_call(10000, 0.3, 100, Convolution{1 << 20})), "method.points");
}

TEST_CASE("the recording is a density, split into its proxy and a small residual") {
  const Request request = asian_call(12, 0.3, 100, Convolution{.control = Control::normal});
  for (const int fixing : {1, 5, 12, 99}) {
    const Inside seen = inside(request, {fixing});
    CHECK_EQ(seen.result.price, price(request).price);
    CHECK_EQ(seen.recording.numbers.at("fixing"), std::min(fixing, 12));
    CHECK_EQ(seen.recording.numbers.at("fixings"), 12);
    const auto& series = seen.recording.series;
    const std::vector<double>& x = series.at("x");
    const std::vector<double>& density = series.at("density");
    CHECK_LE(x.size(), 600);
    CHECK_NEAR(std::accumulate(density.begin(), density.end(), 0.0) * (x[1] - x[0]), 1, 1e-6);
    const std::size_t middle = x.size() / 2;
    const double residual = series.at("residual")[middle];
    CHECK_NEAR(series.at("proxy")[middle] + residual, density[middle], 1e-12);
    CHECK_LT(std::abs(residual), 0.02 * density[middle]);
  }
  CHECK_EQ(inside(asian_call(12, 0.3, 100, Convolution{})).recording.series.count("proxy"), 0);
}

}  // namespace
}  // namespace variate::testing
