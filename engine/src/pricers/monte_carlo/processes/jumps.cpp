#include <cmath>

#include "math/distributions.hpp"
#include "math/ziggurat.hpp"
#include "models/log_return.hpp"
#include "pricers/monte_carlo/processes/process.hpp"

// Each model's jumps over a length of time, drawn exactly.

namespace variate::monte_carlo {
namespace {

void draw_jumps(const Merton& model, double span, Noise noise, Lanes& jumps) {
  const PoissonCounts counts(model.jump_rate * span);
  for (double& jump : jumps) {
    const double count = counts.draw(noise.generator);
    Generator own = noise.generator.split();
    jump = count == 0
               ? 0
               : count * model.jump_mean + std::sqrt(count) * model.jump_std_dev * draw_normal(own);
  }
}

void draw_jumps(const Kou& model, double span, Noise noise, Lanes& jumps) {
  const PoissonCounts ups(model.jump_rate * span * model.up_probability);
  const PoissonCounts downs(model.jump_rate * span * (1 - model.up_probability));
  const auto sum_of_exponentials = [&](const PoissonCounts& counts) {
    const int count = counts.draw(noise.generator);
    Generator own = noise.generator.split();
    return count == 0 ? 0 : draw_gamma(count, own);
  };
  for (double& jump : jumps) {
    jump = sum_of_exponentials(ups) / model.up_rate;
    jump -= sum_of_exponentials(downs) / model.down_rate;
  }
}

/// Brownian motion on a gamma clock.
void draw_jumps(const VarianceGamma& model, double span, Noise noise, Lanes& jumps) {
  for (int lane = 0; lane < block_size; ++lane) {
    const double clock = model.nu * draw_gamma(span / model.nu, noise.generator);
    jumps[lane] = model.theta * clock + model.sigma * std::sqrt(clock) * noise.normals[0][lane];
  }
}

/// Brownian motion on an inverse Gaussian clock.
void draw_jumps(const NormalInverseGaussian& model, double span, Noise noise, Lanes& jumps) {
  const double gamma = std::sqrt((model.alpha - model.beta) * (model.alpha + model.beta));
  const double scale = model.delta * span;
  const double variance = 1 / std::fmax(scale * gamma, 1e-100);
  for (int lane = 0; lane < block_size; ++lane) {
    const double clock = scale / gamma * draw_inverse_gaussian(variance, noise.generator);
    jumps[lane] = model.beta * clock + std::sqrt(clock) * noise.normals[0][lane];
  }
}

template <class Kind>
class Jumps final : public Process {
 public:
  Jumps(const Kind& model, const Timeline& timeline)
      : model_(model), drift_(LogReturn(model, 1).drift_correction()), timeline_(timeline) {}

  void advance(int date, Noise noise, Paths& paths) const override {
    // Only jumps that come with a diffusion are moved between steps.
    const double span = timeline_[date].span;
    const double jump_span = requires { model_.jump_rate; }
    ? timeline_[date].jump_span : span;
    if (jump_span > 0) {
      draw_jumps(model_, jump_span, noise, paths.jump);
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
  const Timeline& timeline_;
};

template <class Kind>
ProcessPointer make_jumps(const Kind& model, const Timeline& timeline) {
  return std::make_unique<Jumps<Kind>>(model, timeline);
}

}  // namespace

ProcessPointer jump_process(const Model& model, const Timeline& timeline) {
  return std::visit(
      [&](const auto& kind) -> ProcessPointer {
        if constexpr (requires { kind.jump_mean; }) {
          return make_jumps(Merton{0, kind.jump_rate, kind.jump_mean, kind.jump_std_dev}, timeline);
        } else if constexpr (requires { kind.up_rate; }) {
          Kou jumps_alone = kind;
          jumps_alone.volatility = 0;
          return make_jumps(jumps_alone, timeline);
        } else if constexpr (
            requires { kind.nu; } || requires { kind.alpha; }) {
          return make_jumps(kind, timeline);
        } else {
          using Kind = std::decay_t<decltype(kind)>;
          static_assert(std::is_same_v<Kind, BlackScholes> || std::is_same_v<Kind, Heston> ||
                            std::is_same_v<Kind, HullWhite> || std::is_same_v<Kind, Correlated> ||
                            std::is_same_v<Kind, Cgmy>,
                        "Give a new model its jumps here, or list it as jumpless or refused.");
          return nullptr;
        }
      },
      model);
}

}  // namespace variate::monte_carlo
