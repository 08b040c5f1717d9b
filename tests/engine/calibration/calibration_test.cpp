#include "math/inverse_black.hpp"
#include "math/quadrature.hpp"
#include "pricers/analytic/black.hpp"
#include "study/calibration/least_squares.hpp"
#include "study/calibration/parameters.hpp"
#include "study/calibration/smile/filon.hpp"
#include "study/calibration/smile/model_smile.hpp"
#include "study/calibration/smile/time_value.hpp"
#include "study/calibration/starts.hpp"
#include "support/support.hpp"

namespace variate::calibration {
namespace {

constexpr Heston skewed{0.04, 1.5, 0.06, 0.6, -0.7};

ModelSmile smile_of(const std::vector<Model>& models, double maturity,
                    const std::vector<double>& log_strikes) {
  std::vector<Dynamics> dynamics(models.size());
  std::transform(models.begin(), models.end(), dynamics.begin(), dynamics_of);
  return model_smile(dynamics, maturity, log_strikes, 1e-9);
}

/// Merton's series, whose terms are all positive, so that it keeps its digits however small it is.
double merton_volatility(const Merton& model, double maturity, double log_strike) {
  const double sign = log_strike < 0 ? -1 : 1;
  const double count = model.jump_rate * maturity;
  const double jump_variance = model.jump_std_dev * model.jump_std_dev;
  const double growth = model.jump_mean + 0.5 * jump_variance;
  double value = 0;
  double chance = std::exp(-count);
  for (int jumps = 0; jumps < 80; chance *= count / ++jumps) {
    const double forward = std::exp(jumps * growth - count * std::expm1(growth));
    const double variance = model.volatility * model.volatility * maturity + jumps * jump_variance;
    value += chance * black(sign, forward, std::exp(log_strike), std::sqrt(variance));
  }
  return implied_deviation(sign, 1, std::exp(log_strike), value) / std::sqrt(maturity);
}

TEST_CASE("Filon's rule integrates e^t against any frequency") {
  const FilonRule rule(16);
  FilonRule::Values values;
  for (int index = 0; index < rule.order(); ++index) values[index] = std::exp(rule.node(index));
  for (const double frequency : {0.0, 1e-9, -0.7, 3.14159, 9.0, -15.99, 16.01, -400.0, 1e7}) {
    const Complex rate{1, -frequency};
    const Complex exact = (exp(rate) - exp(-rate)) / rate;
    CHECK_NEAR(abs(rule.integral(rule.expand(values), rule.bessels(frequency)) - exact), 0, 1e-13);
  }
}

TEST_CASE("a time value too small for a double still gives its deviation") {
  for (const double y : {30.0, 36.0, 200.0}) {
    // The value is the integral of vega over the deviation.
    const double deviation = 1 / y;
    const double top = log_vega(1, deviation);
    const Estimate share = integrate([&](double s) { return std::exp(log_vega(1, s) - top); },
                                     {(1 - 40 / (y * y)) * deviation, deviation}, 1e-18);
    CHECK_NEAR(y * deviation_of_log_time_value(1, top + std::log(share.value)), 1, 1e-7);
  }
}

TEST_CASE("the smile is Merton's series, out to prices far below rounding") {
  const Merton model{0.15, 0.5, -0.05, 0.04};
  const std::vector<double> log_strikes{-2, -1, -0.3, -0.05, 0, 0, 0.02, 0.1, 0.5, 1.5};
  for (const double maturity : {1.0 / 365, 0.25, 5.0}) {
    const ModelSmile smile = smile_of({model}, maturity, log_strikes);
    CHECK(smile.resolved);
    for (std::size_t index = 0; index < log_strikes.size(); ++index) {
      CHECK_NEAR(smile.volatilities[index], merton_volatility(model, maturity, log_strikes[index]),
                 1e-8);
    }
  }
}

TEST_CASE("a bump's first-order change is the change in the smile") {
  Heston bumped = skewed;
  bumped.xi += 1e-5;
  const std::vector<double> log_strikes{-1, -0.1, 0, 0.05, 0.6};
  const ModelSmile smile = smile_of({skewed, bumped}, 0.1, log_strikes);
  const ModelSmile moved = smile_of({bumped}, 0.1, log_strikes);
  for (std::size_t index = 0; index < log_strikes.size(); ++index) {
    CHECK_NEAR(smile.changes[index] / (moved.volatilities[index] - smile.volatilities[index]), 1,
               5e-3);
  }
}

TEST_CASE("the search follows Rosenbrock's valley, and stops at the edge of its box") {
  const auto rosenbrock = [](const Point& p, bool /*with_slopes*/) {
    return Residuals{{10 * (p[1] - p[0] * p[0]), 1 - p[0]}, {-20 * p[0], 10, -1, 0}};
  };
  for (const double edge : {5.0, 0.5}) {
    const Minimum found = minimise(
        {rosenbrock, {-5, -5}, {edge, 5}, 1e-12, 1e-10, 100, [] { return true; }}, {-1.2, 1});
    const double x = std::min(edge, 1.0);
    CHECK(found.converged);
    CHECK_NEAR(found.point[0], x, 1e-6);
    CHECK_NEAR(found.point[1], x * x, 1e-6);
  }
  CHECK_FALSE(
      minimise({rosenbrock, {-5, -5}, {5, 5}, 1e-12, 1e-10, 2, [] { return true; }}, {-1.2, 1})
          .converged);
}

TEST_CASE("each field of a fitted kind has a search range inside its limits") {
  for (Model kind : std::vector<Model>{BlackScholes{}, Merton{}, Kou{}, VarianceGamma{},
                                       NormalInverseGaussian{}, Cgmy{}, Heston{}, Bates{}}) {
    const std::vector<SearchRange> ranges = search_ranges(kind);
    const std::vector<ModelField> all = fields_of(kind);
    REQUIRE(ranges.size() == all.size());
    for (std::size_t index = 0; index < all.size(); ++index) {
      CHECK(std::string(ranges[index].name) == std::string(all[index].name));
      CHECK(ranges[index].lowest >= all[index].rule.minimum);
      CHECK(ranges[index].highest <= all[index].rule.maximum);
    }
  }
}

TEST_CASE("Heston's parameters come back from its own prices") {
  CalibrationRequest request{{.spot = 100, .rate = 0.03}, Heston{.kappa = 1.5}, {}, {"kappa"}};
  for (const double maturity : {0.25, 1.0, 3.0}) {
    for (const double strike : {80, 100, 120}) {
      const Result quoted = price({Vanilla{Right::put, strike, maturity}, request.market, skewed});
      request.quotes.push_back({Right::put, strike, maturity, quoted.price});
    }
  }
  const Calibration fit = calibrate(request);
  const Heston found = std::get<Heston>(fit.model);
  CHECK(found.kappa == 1.5);
  CHECK_NEAR(found.xi, skewed.xi, 1e-6);
  CHECK_NEAR(found.rho, skewed.rho, 1e-6);
  CHECK_NEAR(fit.error, 0, 1e-7);
  CHECK(fit.warnings.empty());
}

}  // namespace
}  // namespace variate::calibration
