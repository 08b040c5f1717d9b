#include <bit>
#include <functional>
#include <numeric>
#include <vector>

#include "cases.hpp"

namespace variate::testing {
namespace {

Request path_option(const Contract& contract) {
  return {contract, {.spot = 50, .rate = 0.1}, BlackScholes{0.4}};
}

/// The discounted mean over every path of Cox, Ross and Rubinstein's tree for that market.
double over_every_path(int steps, const std::function<double(const std::vector<double>&)>& pays) {
  const double up = std::exp(0.4 / std::sqrt(steps));
  const double chance = (std::exp(0.1 / steps) - 1 / up) / (up - 1 / up);
  double total = 0;
  for (unsigned moves = 0; moves < 1U << steps; ++moves) {
    std::vector<double> path{50};
    for (int step = 0; step < steps; ++step) {
      path.push_back(path.back() * ((moves >> step & 1U) != 0 ? up : 1 / up));
    }
    const int ups = std::popcount(moves);
    total += std::pow(chance, ups) * std::pow(1 - chance, steps - ups) * pays(path);
  }
  return std::exp(-0.1) * total;
}

double mean_of_path(const std::vector<double>& path) {
  return std::accumulate(path.begin(), path.end(), 0.0) / static_cast<double>(path.size());
}

TEST_CASE("Hull's Asian call on 20 steps with 4 averages, and on 60 with 100") {
  const auto on_tree = [](int steps, int averages) {
    const Request request = path_option(Asian{Right::call, 50, 1, Average::arithmetic, steps});
    return price(by(request, Tree{.steps = steps, .averages = averages})).price;
  };
  CHECK_NEAR(on_tree(20, 4), 7.17, 0.005);
  CHECK_NEAR(on_tree(60, 100), 5.58, 0.005);
}

TEST_CASE("with many averages an Asian is the mean over every path") {
  const Tree tree{.steps = 10, .averages = 3000};
  Asian asian{Right::put, 52, 1, Average::arithmetic, 10};
  CHECK_NEAR(price(by(path_option(asian), tree)).price,
             over_every_path(10, [](auto& path) { return std::max(52 - mean_of_path(path), 0.0); }),
             1e-5);
  // Hull's problem 17.5.
  asian.right = Right::call;
  asian.average_strike = true;
  CHECK_NEAR(price(by(path_option(asian), tree)).price,
             over_every_path(
                 10, [](auto& path) { return std::max(path.back() - mean_of_path(path), 0.0); }),
             1e-5);
}

TEST_CASE("a lookback is exactly the mean over every path") {
  const auto on_tree = [](const Lookback& lookback) {
    return price(by(path_option(lookback), Tree{10})).price;
  };
  CHECK_NEAR(on_tree({Right::call, 57, 1}),
             over_every_path(10,
                             [](auto& path) {
                               return std::max(*std::max_element(path.begin(), path.end()) - 57,
                                               0.0);
                             }),
             1e-11);
  CHECK_NEAR(
      on_tree(
          {.right = Right::call, .maturity = 1, .observation_times = {0.3, 0.8}, .extreme = 47}),
      over_every_path(10,
                      [](auto& path) {
                        return std::max(path.back() - std::min({47.0, path[3], path[8]}), 0.0);
                      }),
      1e-11);
}

TEST_CASE("the default averages converge at first order, and a fixed number does not") {
  const Request request = path_option(Asian{.right = Right::call,
                                            .strike = 50,
                                            .maturity = 1,
                                            .average = Average::geometric,
                                            .continuous = true});
  const double exact = price(request).price;
  const auto error = [&](const Tree& tree) { return price(by(request, tree)).price - exact; };
  CHECK_NEAR(error({80}) / error({160}), 2, 0.4);
  CHECK(error({.steps = 160, .averages = 10}) > error({.steps = 80, .averages = 10}));
  CHECK(warns(price(by(request, Tree{.steps = 160, .averages = 10})), "coarse"));
}

TEST_CASE("an Asian with dates between steps and each kind of dividend") {
  for (const DividendModel model :
       {DividendModel::escrowed, DividendModel::forward, DividendModel::spot}) {
    Request request = path_option(Asian{Right::call, 48, 1, Average::arithmetic, 7});
    request.market.dividends = {{3.0 / 7, 2}, {0.8, {}, 0.03}};
    request.market.dividend_model = model;
    const double expected = price(by(request, Automatic{2e-3})).price;
    const Result result = price(by(request, Tree{80, Lattice::crr, {Control::geometric}}));
    CHECK_NEAR(result.price, expected, 0.015);
    CHECK(result.warnings.empty());
  }
}

TEST_CASE("the geometric control is not called harmful where it helps") {
  const Request request = path_option(Asian{Right::put, 50, 5.0 / 12, Average::arithmetic, 12});
  for (const std::optional<int> averages : {std::optional<int>{}, {61}}) {
    const Tree tree{.steps = 51, .control = {Control::geometric}, .averages = averages};
    CHECK(price(by(request, tree)).warnings.empty());
  }
}

TEST_CASE("a continuous lookback warns without its control") {
  Request request = path_option(Lookback{Right::put, {}, 1});
  const Result plain = price(by(request, Tree{100}));
  CHECK(warns(plain, "coarse"));
  // Its error falls as the root of the steps, which extrapolation allows for.
  const double exact = price(request).price;
  const double extrapolated = price(by(request, Tree{.steps = 100, .extrapolate = true})).price;
  CHECK(std::abs(extrapolated - exact) < 0.15 * std::abs(plain.price - exact));
}

TEST_CASE("the Greeks of a tree that carries its path") {
  for (const Contract& contract : std::vector<Contract>{
           Asian{Right::call, 50, 1, Average::arithmetic, 12}, Lookback{Right::call, 60, 1, 4}}) {
    Request request = path_option(contract);
    request.greeks = true;
    const Greeks expected = *price(request).greeks;
    const Greeks found = *price(by(request, Tree{72})).greeks;
    for (const auto greek : {&Greeks::delta, &Greeks::gamma, &Greeks::theta, &Greeks::vega}) {
      CHECK_NEAR(*(found.*greek) / *(expected.*greek), 1, 0.06);
    }
  }
}

}  // namespace
}  // namespace variate::testing
