#include "pricers/monte_carlo/processes/dynamics.hpp"

#include <algorithm>
#include <cmath>

namespace variate::monte_carlo {
namespace {

/// Null for a model that only jumps.
ProcessPointer diffusion_process(const Problem& problem, const MonteCarlo& method,
                                 const Timeline& timeline) {
  if (method.sampling == Sampling::tree) return binomial_process(problem, timeline);
  return std::visit(
      [&](const auto& model) -> ProcessPointer {
        if constexpr (requires { model.volatility; }) {
          return lognormal_process(model.volatility, timeline);
        } else if constexpr (requires { model.kappa; }) {
          return heston_process({model.v0, model.kappa, model.theta, model.xi, model.rho},
                                timeline);
        } else if constexpr (requires { model.xi; }) {
          return hull_white_process(model, timeline);
        } else if constexpr (requires { model.correlation; }) {
          return correlated_process(problem, timeline,
                                    method.sampling != Sampling::random || method.importance);
        } else {
          return nullptr;
        }
      },
      problem.model);
}

}  // namespace

bool has_random_variance(const Model& model) {
  return std::visit(
      [](const auto& kind) {
        return requires { kind.v0; };
      },
      model);
}

int count_factors(const Model& model) {
  if (const auto* assets = std::get_if<Correlated>(&model)) {
    return static_cast<int>(assets->volatilities.size());
  }
  return has_random_variance(model) ? 2 : 1;
}

double twin_volatility(const Model& model, double maturity) {
  return std::visit(
      [maturity](const auto& kind) -> double {
        if constexpr (requires { kind.volatility; }) {
          return std::sqrt(TermStructure::of_variance(kind.volatility).average(0, maturity));
        } else if constexpr (requires { kind.kappa; }) {
          const double rate = std::max(kind.kappa * maturity, 1e-100);
          const double memory = -std::expm1(-rate) / rate;
          return std::sqrt(memory * kind.v0 + (1 - memory) * kind.theta);
        } else if constexpr (requires { kind.v0; }) {
          return std::sqrt(kind.v0);
        } else if constexpr (requires { kind.sigma; }) {
          return kind.sigma;
        } else if constexpr (requires { kind.alpha; }) {
          return std::sqrt(kind.delta /
                           std::sqrt((kind.alpha - kind.beta) * (kind.alpha + kind.beta)));
        } else if constexpr (requires { kind.volatilities; }) {
          return *std::max_element(kind.volatilities.begin(), kind.volatilities.end());
        } else {
          return 0;
        }
      },
      model);
}

Dynamics::Dynamics(const Problem& problem, const MonteCarlo& method, const Timeline& timeline)
    : paths_{std::vector<Lanes>(std::max<std::size_t>(problem.market.assets.size(), 1))} {
  paths_.bridged = is_watched_continuously(problem.contract);
  processes_.push_back(diffusion_process(problem, method, timeline));
  processes_.push_back(jump_process(problem.model, timeline));
  std::erase(processes_, nullptr);
}

void Dynamics::start() {
  for (Lanes& growth : paths_.log_growth) growth.fill(0);
  for (const ProcessPointer& process : processes_) process->start(paths_);
}

}  // namespace variate::monte_carlo
