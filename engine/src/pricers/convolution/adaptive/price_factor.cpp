#include <array>

#include "math/normal.hpp"
#include "math/simd.hpp"
#include "pricers/convolution/adaptive/second_factor.hpp"
#include "problem/schedule.hpp"

// Under "spot" dividends the nested sum depends on the price only through each dividend's share of
// it, which is a gentle dependence. So a few even nodes in the log price serve, with a polynomial
// through the nearest nine. It converges slowly where a dividend may take the whole price.

namespace variate::convolution {
namespace {

constexpr int half_stencil = 4;
constexpr int stencil_size = 2 * half_stencil + 1;

/// The mean of each of Lagrange's polynomials on the nodes −4 to 4, for a normal variable.
std::array<Complex, stencil_size> lagrange_means(Complex mean, double variance) {
  // Entry [node][power] is a coefficient.
  static const auto coefficients = [] {
    std::array<std::array<double, stencil_size>, stencil_size> table{};
    for (int node = 0; node < stencil_size; ++node) {
      table[node][0] = 1;
      for (int other = 0; other < stencil_size; ++other) {
        if (other == node) continue;
        for (int power = stencil_size; power-- > 0;) {
          const double raised = power > 0 ? table[node][power - 1] : 0;
          table[node][power] =
              (raised - (other - half_stencil) * table[node][power]) / (node - other);
        }
      }
    }
    return table;
  }();
  std::array<Complex, stencil_size> moments{1, mean};
  for (int power = 1; power + 1 < stencil_size; ++power) {
    moments[power + 1] = mean * moments[power] + power * variance * moments[power - 1];
  }
  std::array<Complex, stencil_size> means{};
  for (int node = 0; node < stencil_size; ++node) {
    for (int power = 0; power < stencil_size; ++power) {
      means[node] += coefficients[node][power] * moments[power];
    }
  }
  return means;
}

class PriceFactor final : public SecondFactor {
 public:
  PriceFactor(FactorSpan span, int nodes, bool is_forward)
      : is_forward_(is_forward),
        size_(nodes),
        spacing_((span.values.high - span.values.low) / (nodes - 2)),
        origin_(static_cast<int>(std::ceil(-span.values.low / spacing_))),
        deepest_fall_(span.deepest_fall),
        padded_(nodes + 2 * margin) {
    for (int node = 0; node < size_; ++node) places_.push_back((node - origin_) * spacing_);
  }

  [[nodiscard]] const std::vector<double>& values() const override { return places_; }

  [[nodiscard]] std::vector<double> today() const override {
    std::vector<double> weights(size_);
    weights[origin_] = 1;
    return weights;
  }

  /// Weighed by U^p, the log return is still normal, with its mean moved by p times its variance.
  void diffuse(Column column, int /*term*/, Complex power, double clock) override {
    // A longer step would lean on the polynomial beyond its middle nodes.
    const double longest = std::min(0.47 * spacing_ * spacing_, spacing_);
    const int steps = static_cast<int>(std::ceil(clock / longest));
    const double variance = clock / steps;
    const std::array<Complex, stencil_size> means =
        lagrange_means((power - 0.5) * (variance / spacing_), variance / (spacing_ * spacing_));
    for (int tap = 0; tap < stencil_size; ++tap) {
      const Complex weight = means[is_forward_ ? stencil_size - 1 - tap : tap];
      real_weights_[tap] = simd::splat(weight.re);
      imaginary_weights_[tap] = simd::splat(weight.im);
    }
    for (int taken = 0; taken < steps; ++taken) {
      // Values are level beyond the ends. Transposed, masses that pass an end stay on it.
      std::fill_n(padded_.begin(), margin, is_forward_ ? 0 : column.front());
      std::copy(column.begin(), column.end(), padded_.begin() + margin);
      std::fill_n(padded_.rbegin(), margin, is_forward_ ? 0 : column.back());
      for (int node = 0; node < size_; ++node) column[node] = stencil_sum(node);
      for (int beyond = 1; is_forward_ && beyond <= half_stencil; ++beyond) {
        column.front() += stencil_sum(-beyond);
        column.back() += stencil_sum(size_ - 1 + beyond);
      }
    }
  }

  void pay(Column column, Complex power, double fall) override {
    if (fall != planned_fall_) plan_fall(fall);
    std::fill(padded_.begin(), padded_.end(), Complex{});
    for (int node = 0; node < size_; ++node) {
      const Landing& landing = landings_[node];
      const Complex phase = unit_phase(power.im * landing.log_kept);
      const Complex mass = landing.kept * phase * column[node];
      Complex value;
      for (int tap = 0; tap < stencil_size; ++tap) {
        const int other = std::clamp(landing.nearest + tap - half_stencil, 0, size_ - 1);
        if (is_forward_) {
          padded_[other] += landing.weights[tap].re * mass;
        } else {
          value += landing.weights[tap].re * column[other];
        }
      }
      if (!is_forward_)
        padded_[node] = (power.re == 0 ? 1 : std::exp(power.re * landing.log_kept)) * phase * value;
    }
    std::copy_n(padded_.begin(), size_, column.begin());
  }

 private:
  static constexpr int margin = 2 * half_stencil;

  /// Where a dividend takes one node.
  struct Landing {
    /// The share of the price that is left, and its logarithm as far as the grid can follow it.
    double kept;
    double log_kept;
    int nearest;
    std::array<Complex, stencil_size> weights;
  };

  [[nodiscard]] Complex stencil_sum(int node) const {
    const Complex* first = &padded_[margin + node - half_stencil];
    simd::Pair by_real{};
    simd::Pair by_imaginary{};
#pragma GCC unroll 9
    for (int tap = 0; tap < stencil_size; ++tap) {
      const auto value = __builtin_bit_cast(simd::Pair, first[tap]);
      by_real += real_weights_[tap] * value;
      by_imaginary += imaginary_weights_[tap] * value;
    }
    return {by_real[0] - by_imaginary[1], by_real[1] + by_imaginary[0]};
  }

  void plan_fall(double fall) {
    planned_fall_ = fall;
    landings_.clear();
    for (int node = 0; node < size_; ++node) {
      const double kept = std::max(1 - fall * std::exp(-places_[node]), 1e-100);
      const double place = std::max(node + std::log(kept) / spacing_, 0.0);
      const double nearest = std::round(place);
      landings_.push_back({kept, std::max(std::log(kept), -deepest_fall_),
                           static_cast<int>(nearest), lagrange_means(place - nearest, 0)});
    }
  }

  bool is_forward_;
  int size_;
  double spacing_;
  /// Today's node.
  int origin_;
  double deepest_fall_;
  double planned_fall_ = 0;
  std::vector<double> places_;
  std::vector<Landing> landings_;
  std::vector<Complex> padded_;
  std::array<simd::Pair, stencil_size> real_weights_{};
  std::array<simd::Pair, stencil_size> imaginary_weights_{};
};

}  // namespace

FactorSpan price_span(const Problem& problem, double chance, Range& sum_range) {
  const Underlying underlying = problem.underlying();
  const TermStructure variance = problem.dynamics.variance();
  const bool is_forward = problem.product.floating_strike;
  const double last = std::max(variance.total(underlying.payments().back().time), 1e-8);
  const double reach = std::sqrt(-2 * std::log(chance));
  const EventSchedule schedule = schedule_of(problem);
  FactorSpan span{{0, reach * std::sqrt(last) + (is_forward ? 0.5 * last : 0)}};
  double deepest_run = 0;
  // Follows the straight paths that end a whole share of the reach below their mean.
  constexpr int paths = 12;
  for (int path = 1; path <= paths; ++path) {
    const double deviations = reach * path / paths;
    // A fall to less than this is rare enough to be taken as a fall to this.
    const double deepest = std::max(std::log(normal_cdf(reach / paths - deviations) / chance), 1.0);
    double state = 1;
    double start = 0;
    double run = 0;
    for (const Event& event : schedule) {
      if (event.fall > 0) {
        state *=
            std::exp(-variance.total(start, event.time) * (0.5 + deviations / std::sqrt(last)));
        start = event.time;
        const double fall =
            event.fall / (underlying.spot() * std::exp(underlying.carry(0, event.time)));
        const double depth = std::min(-std::log(std::max(1 - fall / state, 1e-100)), deepest);
        // Well below a dividend, nothing depends on the price any more.
        state = std::max(state - fall, 0.02 * fall);
        span.values.low = std::min(span.values.low, std::log(state));
        span.deepest_fall = std::max(span.deepest_fall, depth);
        run += depth;
        deepest_run = std::max(deepest_run, run);
      }
      // Going back in time, a fixing adds a term that the falls after it cannot take.
      if (!is_forward && (event.observation || problem.product.observations.empty())) run = 0;
    }
  }
  if (is_forward) {
    sum_range.high += std::min(deepest_run, -std::log(chance));
  } else {
    sum_range.low -= deepest_run;
  }
  return span;
}

std::unique_ptr<SecondFactor> price_factor(FactorSpan span, int nodes, bool is_forward) {
  return std::make_unique<PriceFactor>(span, nodes, is_forward);
}

}  // namespace variate::convolution
