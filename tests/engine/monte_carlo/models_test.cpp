#include "monte_carlo/simulation_support.hpp"
#include "pricers/analytic/fourier_value.hpp"

using namespace variate;
using namespace variate::testing;

TEST_CASE("Each model's paths give its Fourier value, with and without the twin as control") {
  const Vanilla put{Right::put, 95, 0.5};
  for (const Model& model : std::vector<Model>{
           Merton{0.2, 1.5, -0.1, 0.15}, Merton{0, 300, 0, 0.02}, Kou{0.15, 3, 0.3, 12, 6},
           VarianceGamma{0.25, 0.6, -0.2}, NormalInverseGaussian{9, -3, 0.6}, usual_heston,
           Bates{0.04, 2, 0.05, 0.5, -0.7, 1, -0.1, 0.1}}) {
    const double truth = fourier_value(problem_of({put, usual_market, model})).value;
    check_agrees(price({put, usual_market, model, sobol(8192)}), truth);
    check_agrees(price({put, usual_market, model,
                        MonteCarlo{.paths = 8000, .control = Control::black_scholes, .steps = 8}}),
                 truth);
  }
}

TEST_CASE("The twin narrows the error under Hull and White's stochastic volatility") {
  const Request request{usual_call, usual_market, HullWhite{0.09, 0.6},
                        MonteCarlo{.paths = 4000, .control = Control::black_scholes}};
  const Result result = price(request);
  check_agrees(result, true_price(request));
  CHECK_GT(result.control.value().variance_ratio.value(), 10);
}

TEST_CASE("Heston's scheme holds far outside the Feller condition: Andersen's case I") {
  Request request{Vanilla{Right::call, 100, 10},
                  {.spot = 100, .rate = 0.0},
                  Heston{0.04, 0.5, 0.04, 1, -0.9},
                  sobol(4096)};
  check_agrees(price(request), 13.0847);
  std::get<MonteCarlo>(request.method).steps = 2;
  CHECK(warns(price(request), "step-bias"));
}

TEST_CASE("Heston with no vol-of-vol is Black-Scholes, however long the step") {
  const double truth = true_price({usual_call, usual_market, BlackScholes{0.3}});
  MonteCarlo method = sobol(4096);
  method.steps = 1;
  for (const double xi : {0.0, 1e-9}) {
    for (const double kappa : {0.0, 40.0}) {
      check_agrees(price({usual_call, usual_market, Heston{0.09, kappa, 0.09, xi, -0.9}, method}),
                   truth);
    }
  }
}

TEST_CASE("The bridge allows for a variance that moves with the price") {
  // With no carry, a call struck at its own barrier is worth spot − level under any diffusion. A
  // lookback has no such identity, so coarse steps are set against fine ones.
  const Market market{.spot = 100, .rate = 0.0};
  const auto on_steps = [&](const Contract& contract, int steps) {
    MonteCarlo method = sobol(8192, Control::underlying);
    method.steps = steps;
    return price({contract, market, usual_heston, method});
  };
  check_agrees(on_steps(Barrier{Right::call, 92, 1, BarrierType::down_and_out, 92}, 16), 8);
  const Result coarse = on_steps(Lookback{Right::put, {}, 1}, 12);
  const Result fine = on_steps(Lookback{Right::put, {}, 1}, 96);
  CHECK_NEAR(coarse.price, fine.price, 2 * std::hypot(coarse.error.value(), fine.error.value()));
}

TEST_CASE("A barrier that only the diffusion can reach keeps its martingale identity under jumps") {
  const Barrier barrier{Right::call, 90, 1, BarrierType::down_and_out, 90};
  const Kou upward_jumps{0.2, 2, 1, 10, 10};
  check_agrees(price({barrier, {.spot = 100, .rate = 0.0}, upward_jumps, sobol(16384)}), 10);
}

TEST_CASE("Jumps too rare to sample get a warning") {
  const Kou model{0.25, 0.004, 0.4, 1.7, 19};
  const Vanilla put{Right::put, 256, 0.12};
  CHECK(warns(price({put, usual_market, model, sobol(8192, Control::underlying)}), "few-paths"));
}

TEST_CASE("A pure jump model warns that it is monitored only on the steps") {
  MonteCarlo method{.paths = 4000, .steps = 8};
  CHECK(
      warns(price({Lookback{Right::put, {}, 1}, usual_market, VarianceGamma{0.2, 0.1, 0}, method}),
            "step-bias"));
}
