#include <cmath>
#include <stdexcept>

#include "math/distributions.hpp"
#include "math/ziggurat.hpp"
#include "models/log_return.hpp"
#include "pricers/monte_carlo/processes/process.hpp"

// Jumps over a length of time, drawn exactly (Glasserman 2004, section 3.5). Their times within a
// step are not drawn, so a continuously monitored product has a bias from the steps.

namespace variate::monte_carlo {
namespace {

void draw_jumps(const NormalJumps& model, double span, Noise noise, Paths& paths) {
  const PoissonCounts counts(model.intensity * span);
  for (double& jump : paths.jump) {
    const double count = counts.draw(noise.generator);
    Generator own = noise.generator.split();
    jump =
        count == 0 ? 0 : count * model.mean + std::sqrt(count) * model.deviation * draw_normal(own);
  }
}

void draw_jumps(const DoubleExponentialJumps& model, double span, Noise noise, Paths& paths) {
  const PoissonCounts ups(model.intensity * span * model.up_probability);
  const PoissonCounts downs(model.intensity * span * (1 - model.up_probability));
  const auto sum_of_exponentials = [&](const PoissonCounts& counts) {
    const int count = counts.draw(noise.generator);
    Generator own = noise.generator.split();
    return count == 0 ? 0 : draw_gamma(count, own);
  };
  for (double& jump : paths.jump) {
    jump = sum_of_exponentials(ups) / model.up_rate;
    jump -= sum_of_exponentials(downs) / model.down_rate;
  }
}

/// Brownian motion on a gamma clock.
void draw_jumps(const VarianceGammaJumps& model, double span, Noise noise, Paths& paths) {
  for (int lane = 0; lane < block_size; ++lane) {
    const double clock = model.nu * draw_gamma(span / model.nu, noise.generator);
    paths.own_variance[lane] = model.sigma * model.sigma * clock;
    paths.jump[lane] =
        model.theta * clock + model.sigma * std::sqrt(clock) * noise.normals[0][lane];
  }
}

/// Brownian motion on an inverse Gaussian clock.
void draw_jumps(const NormalInverseGaussianJumps& model, double span, Noise noise, Paths& paths) {
  const double gamma = std::sqrt((model.alpha - model.beta) * (model.alpha + model.beta));
  const double scale = model.delta * span;
  const double variance = 1 / std::fmax(scale * gamma, 1e-100);
  for (int lane = 0; lane < block_size; ++lane) {
    const double clock = scale / gamma * draw_inverse_gaussian(variance, noise.generator);
    paths.own_variance[lane] = clock;
    paths.jump[lane] = model.beta * clock + std::sqrt(clock) * noise.normals[0][lane];
  }
}

template <class Kind>
class JumpProcess final : public Process {
 public:
  JumpProcess(const Kind& model, const TimeGrid& grid)
      : model_(model), drift_(LogReturn({.jumps = model}, 1).drift_correction()), grid_(grid) {}

  void advance(int date, Noise noise, Paths& paths) const override {
    // Only jumps that come with a diffusion are moved between steps.
    const double span = grid_[date].span;
    const double jump_period = requires { model_.intensity; }
    ? grid_[date].jump_period : span;
    if (noise.jumps != nullptr) {
      paths.jump = *noise.jumps;
    } else if (jump_period > 0) {
      draw_jumps(model_, jump_period, noise, paths);
    } else {
      paths.jump.fill(0);
    }
    Lanes& growth = paths.log_growth[0];
    for (int lane = 0; lane < block_size; lane += 2) {
      growth.set(lane, growth.pair(lane) + (paths.jump.pair(lane) + drift_ * span));
    }
  }

 private:
  Kind model_;
  double drift_;
  const TimeGrid& grid_;
};

}  // namespace

ProcessPointer jump_process(const Jumps& jumps, const TimeGrid& grid) {
  return std::visit(
      [&]<class Kind>(const Kind& kind) -> ProcessPointer {
        if constexpr (std::is_same_v<Kind, TemperedStableJumps>) {
          throw std::logic_error("No scope of simulation has tempered stable jumps.");
        } else {
          return std::make_unique<JumpProcess<Kind>>(kind, grid);
        }
      },
      jumps);
}

}  // namespace variate::monte_carlo
