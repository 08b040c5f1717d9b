#include "fourier/cases.hpp"
#include "math/quadrature.hpp"
#include "pricers/analytic/black.hpp"

namespace variate::testing {
namespace {

const Market still_market{.spot = 100, .rate = 0.0};

/// The contract's value in `still_market` when the log return is normal.
double given_normal_return(const Contract& contract, double mean, double variance) {
  const double forward = 100 * std::exp(mean + 0.5 * variance);
  const auto sign = [](Right right) { return right == Right::call ? 1.0 : -1.0; };
  if (const auto* vanilla = std::get_if<Vanilla>(&contract)) {
    return black(sign(vanilla->right), forward, vanilla->strike, std::sqrt(variance));
  }
  const auto& digital = std::get<Digital>(contract);
  const auto formula =
      digital.pays == DigitalPayment::cash ? black_cash_digital : black_asset_digital;
  return formula(sign(digital.right), forward, digital.strike, std::sqrt(variance));
}

double poisson(int count, double mean) {
  return std::exp(count * std::log(mean) - mean - std::lgamma(count + 1));
}

/// Checks that the bound holds, allowing for the truth's own error, and meets the tolerance.
void check_bound(const Contract& contract, const Model& model, Estimate truth) {
  for (const Automatic& method : {Automatic{1e-2}, Automatic{}}) {
    const Result result = price({contract, still_market, model, method});
    CHECK_NEAR(result.price, truth.value, *result.error + truth.error);
    CHECK_FALSE(warns(result, "tolerance"));
  }
}

TEST_CASE("auto gives the paper's three calls") {
  for (const PaperCall& call : paper_calls) {
    const Result result = priced_by(call.request, Automatic{1e-11});
    CHECK_NEAR(result.price, call.value, 1e-11);
    CHECK_LE(*result.error, 1e-11);
  }
}

TEST_CASE("the bound holds against Merton's series, with atoms and jumps of one size") {
  Draws draws(7);
  for (int trial = 0; trial < 60; ++trial) {
    const Merton model{trial % 2 == 0 ? 0 : draws.log_uniform(1e-3, 2), draws.log_uniform(0.1, 3),
                       draws.uniform(-0.5, 0.2), trial % 3 == 0 ? 0 : draws.log_uniform(1e-3, 0.4)};
    const double maturity = draws.log_uniform(1e-5, 10);
    const Contract contract = draw_european(draws, draws.log_uniform(40, 250), maturity);
    const double count = model.jump_rate * maturity;
    const double of_jump = model.jump_std_dev * model.jump_std_dev;
    const double variance = model.volatility * model.volatility * maturity;
    const double drift = -0.5 * variance - count * std::expm1(model.jump_mean + 0.5 * of_jump);
    double truth = 0;
    for (int jumps = 0; jumps < 150; ++jumps) {
      truth +=
          poisson(jumps, count) * given_normal_return(contract, drift + jumps * model.jump_mean,
                                                      variance + jumps * of_jump);
    }
    CAPTURE(trial);
    check_bound(contract, model, {truth, 1e-11});
  }
}

TEST_CASE("the bound holds against variance gamma's mixture of normals, from an hour to a year") {
  Draws draws(8);
  for (int trial = 0; trial < 40; ++trial) {
    const VarianceGamma model{draws.uniform(0.05, 0.5), draws.uniform(0.1, 1),
                              draws.uniform(-0.4, 0.1)};
    const double maturity = draws.log_uniform(1e-4, 1);
    const double strike = trial % 4 == 0 ? 100 : draws.log_uniform(80, 125);
    const Contract contract = draw_european(draws, strike, maturity);
    const double shape = maturity / model.nu;
    const double variance = model.sigma * model.sigma;
    const double drift = shape * std::log(1 - model.nu * (model.theta + 0.5 * variance));
    const auto given_clock = [&](double clock) {
      return given_normal_return(contract, drift + model.theta * clock, variance * clock);
    };
    // In the logarithm of the gamma clock, less the value at 0, which tames the density's pole.
    const auto integrand = [&](double x) {
      return (given_clock(model.nu * std::exp(x)) - given_clock(0)) *
             std::exp(shape * x - std::exp(x) - std::lgamma(shape));
    };
    const Estimate integral = integrate(integrand, {-70, -40, -30, -20, -10, -5, 0, 2, 5}, 1e-12);
    CAPTURE(trial);
    check_bound(contract, model, integral + Estimate{given_clock(0), 1e-11});
  }
}

TEST_CASE("a digital beside the atom of pure exponential jumps") {
  // n jumps of rate 10 pass a level x when a Poisson variable of mean 10x is under n.
  const Kou model{0, 2, 1, 10, 5};
  const double atom = -2.0 / 9;
  for (const double level : {1e-6, 0.01, 0.5, 3.0}) {
    double truth = 0;
    for (int jumps = 1; jumps < 60; ++jumps) {
      for (int fewer = 0; fewer < jumps; ++fewer) {
        truth += poisson(jumps, 2) * poisson(fewer, 10 * level);
      }
    }
    check_bound(Digital{Right::call, 100 * std::exp(atom + level), 1}, model, {truth, 1e-14});
  }
  check_bound(Digital{Right::call, 100 * std::exp(atom - 1e-6), 1}, model, {1, 0});
}

TEST_CASE(
    "Heston without vol-of-vol is Black-Scholes, from minutes to a century and at any strike") {
  for (const double maturity : {4e-6, 0.02, 100.0}) {
    const double variance = 0.09 * maturity + 0.05 * std::expm1(-2 * maturity) / 2;
    for (const double strike : {0.0, 1e-8, 99.9, 100.0, 1e4, 1e14}) {
      const Vanilla call{Right::call, strike, maturity};
      const double truth = given_normal_return(call, -0.5 * variance, variance);
      check_bound(call, Heston{0.04, 2, 0.09, 1e-12, -0.7}, {truth, 1e-10});
    }
  }
}

TEST_CASE("a model with no variance gives the payoff at the forward") {
  check_bound(Digital{Right::put, 105, 1}, Heston{0, 0, 0.05, 0.3, 0}, {1, 0});
  check_bound(Vanilla{Right::put, 95, 1}, Cgmy{0, 5, 5, 0.5}, {0, 0});
}

TEST_CASE("wild Heston models meet the tolerance, and agree with their put-call dual") {
  // Under the share's measure 1/S is Heston again, with ρ reversed and κ − ρξ for κ.
  Draws draws(9);
  for (int trial = 0; trial < 40; ++trial) {
    const double rho = std::max(draws.uniform(-1.4, 0), -1.0);
    const Heston model{draws.log_uniform(1e-3, 1), draws.log_uniform(0.01, 5),
                       draws.log_uniform(1e-3, 0.5), draws.log_uniform(0.5, 8), rho};
    const double kappa = model.kappa - rho * model.xi;
    const Heston dual{model.v0, kappa, model.kappa * model.theta / kappa, model.xi, -rho};
    const double maturity = draws.log_uniform(1e-3, 100);
    const double strike = draws.log_uniform(20, 500);
    const Result put = price({Vanilla{Right::put, 100, maturity},
                              {.spot = strike, .rate = 0.0},
                              dual,
                              Automatic{1e-10}});
    CAPTURE(trial);
    CHECK_LE(*put.error, 1e-10);
    check_bound(Vanilla{Right::call, strike, maturity}, model, {put.price, *put.error});
  }
}

TEST_CASE("the integral's Greeks are the price's derivatives") {
  for (const Model& model : every_law) {
    for (const bool digital : {false, true}) {
      const auto value = [&](double spot, double maturity, double rate, bool greeks = false) {
        const Contract contract = digital ? Contract{Digital{Right::put, 95, maturity}}
                                          : Contract{Vanilla{Right::call, 110, maturity}};
        return price({contract, {spot, rate, 0.02}, model, Automatic{1e-12}, greeks});
      };
      const Result result = value(100, 0.1, 0.05, true);
      const auto check_greek = [](std::optional<double> actual, double expected) {
        CHECK_NEAR(*actual, expected, 1e-4 * std::abs(expected));
      };
      const double up = value(100.005, 0.1, 0.05).price;
      const double down = value(99.995, 0.1, 0.05).price;
      check_greek(result.greeks->delta, (up - down) / 0.01);
      check_greek(result.greeks->gamma, (up - 2 * result.price + down) / 25e-6);
      check_greek(result.greeks->theta,
                  (value(100, 0.09999, 0.05).price - value(100, 0.10001, 0.05).price) / 2e-5);
      check_greek(result.greeks->rho,
                  (value(100, 0.1, 0.0501).price - value(100, 0.1, 0.0499).price) / 2e-4);
    }
  }
}

TEST_CASE("gamma at the infinite peak of a variance gamma density is warned of") {
  const VarianceGamma driftless{0.5, 0.5, -0.125};
  Request request{Vanilla{Right::call, 100, 0.01}, still_market, driftless, Automatic{}, true};
  CHECK(warns(price(request), "rough-greeks"));
  request.market.spot = 100.1;
  CHECK(price(request).warnings.empty());
}

TEST_CASE("vega is to the volatility, sigma or the root of v0, by either method") {
  const auto models_at = [](double volatility) {
    const double v0 = volatility * volatility;
    return std::vector<Model>{Merton{volatility, 1, -0.2, 0.3}, Kou{volatility, 1, 0.4, 10, 5},
                              VarianceGamma{volatility, 0.2, -0.2}, Heston{v0, 1, 0.05, 0.7, -0.6},
                              Bates{v0, 1, 0.05, 0.7, -0.6, 1, -0.1, 0.2}};
  };
  const auto value = [](const Model& model, const Method& method, bool greeks = false) {
    return price({Vanilla{Right::put, 95, 1}, still_market, model, method, greeks});
  };
  for (std::size_t index = 0; index < models_at(0).size(); ++index) {
    const double expected = (value(models_at(0.20001)[index], Automatic{1e-12}).price -
                             value(models_at(0.19999)[index], Automatic{1e-12}).price) /
                            2e-5;
    CHECK_NEAR(*value(models_at(0.2)[index], Automatic{}, true).greeks->vega, expected, 1e-6);
    CHECK_NEAR(*value(models_at(0.2)[index], Fft{}, true).greeks->vega, expected, 1e-6);
  }
  CHECK_FALSE(value(NormalInverseGaussian{8, -3, 0.5}, Automatic{}, true).greeks->vega);
}

}  // namespace
}  // namespace variate::testing
