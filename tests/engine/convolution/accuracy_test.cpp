#include "support/asians.hpp"

namespace variate::testing {
namespace {

/// The worst error over the three strikes, plain and controlled, at 64, 256, 1024 and 4096 points.
using ErrorRow = std::array<std::array<double, 2>, 4>;

/// Measured on a separate implementation, with one row for each of `asian_calls`.
constexpr std::array<ErrorRow, 6> linear_errors{{
    {{{0.1, 1e-3}, {3e-3, 4e-6}, {2e-4, 3e-7}, {1e-5, 2e-8}}},
    {{{0.4, 3e-2}, {2e-2, 1e-4}, {1e-3, 8e-6}, {8e-5, 5e-7}}},
    {{{1, 3e-3}, {1e-2, 3e-4}, {7e-4, 2e-6}, {5e-5, 1e-7}}},
    {{{3, 3e-2}, {8e-2, 7e-3}, {6e-3, 5e-5}, {4e-4, 3e-6}}},
    {{{5, 4e-3}, {0.4, 8e-4}, {5e-3, 7e-5}, {2e-4, 6e-7}}},
    {{{9, 3e-2}, {0.9, 8e-3}, {3e-2, 2e-3}, {2e-3, 2e-5}}},
}};
constexpr std::array<ErrorRow, 6> cubic_errors{{
    {{{7e-3, 6e-5}, {1e-6, 1e-8}, {4e-9, 5e-11}, {1e-11, 2e-13}}},
    {{{1e-2, 1e-3}, {6e-6, 3e-7}, {1e-8, 1e-9}, {5e-11, 9e-12}}},
    {{{5e-2, 1e-4}, {4e-5, 1e-6}, {2e-8, 3e-10}, {7e-11, 1e-12}}},
    {{{5e-2, 1e-3}, {1e-4, 2e-5}, {8e-8, 8e-9}, {3e-10, 7e-11}}},
    {{{9e-2, 1e-4}, {7e-4, 2e-6}, {2e-6, 3e-9}, {4e-10, 6e-12}}},
    {{{0.1, 1e-3}, {8e-4, 2e-5}, {3e-6, 1e-7}, {2e-9, 2e-10}}},
}};

void check_row(const AsianCalls& calls, Interpolation interpolation, const ErrorRow& row) {
  int points = 64;
  for (const std::array<double, 2>& errors : row) {
    for (std::size_t strike = 0; strike < asian_strikes.size(); ++strike) {
      INFO(calls.fixings, " fixings at ", calls.volatility, " on ", points, " points");
      const Result result = price(asian_call(calls.fixings, calls.volatility, asian_strikes[strike],
                                             Convolution{points, Control::normal, interpolation}));
      CHECK_NEAR(result.plain.value(), calls.values[strike], std::max(3 * errors[0], 1e-10));
      CHECK_NEAR(result.price, calls.values[strike], std::max(3 * errors[1], 1e-10));
    }
    points *= 4;
  }
}

constexpr Convolution fine_cubic{1024, Control::normal, Interpolation::cubic};

Result convolved(Request request, const Convolution& method = fine_cubic) {
  request.method = method;
  return price(request);
}

TEST_CASE("the error table is met within a factor of 3, and so the 18 calls to 1e-8") {
  for (std::size_t row = 0; row < asian_calls.size(); ++row) {
    check_row(asian_calls[row], Interpolation::linear, linear_errors[row]);
    check_row(asian_calls[row], Interpolation::cubic, cubic_errors[row]);
  }
}

TEST_CASE("the control cuts the default grid's error a hundredfold, with no warning") {
  const Result result = price(asian_call(50, 0.5, 100, Convolution{.control = Control::normal}));
  const double truth = 12.2679846747;
  CHECK_LT(100 * std::abs(result.price - truth), std::abs(result.plain.value() - truth));
  CHECK_EQ(result.plain.value(), price(asian_call(50, 0.5, 100, Convolution{})).price);
  CHECK(result.warnings.empty());
}

TEST_CASE("puts, past fixings, curves and dividends agree with quadrature") {
  Draws draws(1);
  for (int trial = 0; trial < 30; ++trial) {
    const Request request = random_asian(draws);
    const Result result = convolved(request);
    CHECK_NEAR(result.price, price(request).price, 1e-6);
    CHECK_NEAR(result.plain.value(), result.price, 1e-5);
    CHECK(result.warnings.empty());
  }
}

TEST_CASE("a number of points that is not a power of two is honoured") {
  const auto error = [](int points) {
    return price(asian_call(12, 0.5, 100, Convolution{points})).price - 12.1126098687;
  };
  CHECK_NEAR(error(601) / error(1024), std::pow(1024.0 / 601, 2), 0.3);
}

TEST_CASE("a thousand fixings") {
  const Request request = asian_call(1000, 0.3, 100);
  CHECK_NEAR(convolved(request).price, price(request).price, 1e-5);
}

TEST_CASE("an average that is certain to pay is worth its forward less the strike") {
  Request request = asian_call(2, 0.4, 50);
  std::get<Asian>(request.contract).past = {7, 120};
  const double forward = (7 * 120 + 100 * (1 + std::exp(0.025) + std::exp(0.05))) / 10;
  CHECK_NEAR(convolved(request).price, std::exp(-0.05) * (forward - 50), 1e-12);
  std::get<Asian>(request.contract).right = Right::put;
  CHECK_EQ(convolved(request).price, 0);
}

TEST_CASE("jump models agree with the true price") {
  for (const Model& model :
       {Model{Merton{0.2, 1, -0.1, 0.15}}, Model{Kou{0.2, 2, 0.4, 12, 8}},
        Model{NormalInverseGaussian{15, -4, 0.8}}, Model{Cgmy{1, 8, 10, 1.2}}}) {
    for (const int fixings : {1, 12}) {
      Request request = asian_call(fixings, 0, 102);
      request.model = model;
      const Result result = convolved(request);
      CHECK_NEAR(result.price, price(request).price, 1e-5);
      CHECK_NEAR(result.plain.value(), result.price, 1e-4);
      CHECK(result.warnings.empty());
    }
  }
}

TEST_CASE("the Greeks agree with the true ones") {
  Request request = asian_call(12, 0.3, 100);
  request.greeks = true;
  const Greeks truth = price(request).greeks.value();
  const Greeks greeks = convolved(request).greeks.value();
  for (const auto greek :
       {&Greeks::delta, &Greeks::gamma, &Greeks::theta, &Greeks::vega, &Greeks::rho}) {
    CHECK_NEAR((greeks.*greek).value() / (truth.*greek).value(), 1, 1e-4);
  }
}

}  // namespace
}  // namespace variate::testing
