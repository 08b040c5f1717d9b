// Convolution with a normal density on an uneven mesh, in linear time. The result is smooth on the
// scale of one jump, so the values are projected onto cubic B-splines about half a jump apart,
// convolved there, and read back. That is of fourth order in the splines' spacing whatever kinks
// the values have, and needs far fewer points than an FFT on the mesh's finest spacing would.

#include "pricers/finite_difference/jumps/normal_convolution.hpp"

#include <algorithm>
#include <cmath>

#include "math/simd.hpp"

namespace variate::finite_difference {
namespace {

/// The four cubic B-splines that are not 0 a share of the way from one knot to the next.
std::array<double, 4> splines_at(double share) {
  const double rest = 1 - share;
  const auto inner = [](double x) { return 2.0 / 3 - x * x * (1 - 0.5 * x); };
  return {rest * rest * rest / 6, inner(share), inner(rest), share * share * share / 6};
}

/// Weights on whole numbers which, with the two splines that a value passes through, have the first
/// five cumulants of a centred normal. `deviation` is in knots, and may be 0.
std::vector<double> kernel_between_splines(double deviation, double deviations) {
  const double variance = deviation * deviation - 2.0 / 3;
  constexpr double fourth_cumulant = 1.0 / 15;
  const int reach = static_cast<int>(deviations * deviation);
  std::vector<double> sampled(2 * reach + 1);
  std::array<double, 3> moments{};
  for (int k = -reach; k <= reach; ++k) {
    const double square = 1.0 * k * k;
    const double weight = std::exp(-0.5 * square / std::max(variance, 1e-3));
    sampled[k + reach] = weight;
    moments = {moments[0] + weight, moments[1] + weight * square,
               moments[2] + weight * square * square};
  }
  // A five-point filter supplies what the samples lack.
  const double own_variance = moments[1] / moments[0];
  const double second = variance - own_variance;
  const double fourth = fourth_cumulant - moments[2] / moments[0] +
                        3 * (own_variance * own_variance + second * second);
  const double far = (fourth - second) / 24;
  const double near = 0.5 * second - 4 * far;
  const std::array<double, 5> filter{far, near, 1 - 2 * (near + far), near, far};
  std::vector<double> kernel(sampled.size() + 4);
  for (std::size_t k = 0; k < sampled.size(); ++k) {
    for (std::size_t tap = 0; tap < filter.size(); ++tap) {
      kernel[k + tap] += filter[tap] * sampled[k] / moments[0];
    }
  }
  return kernel;
}

double dot_product(const double* first, const double* second, int count) {
  using simd::load;
  simd::Pair even{};
  simd::Pair odd{};
  int k = 0;
  for (; k + 3 < count; k += 4) {
    even += load(first + k) * load(second + k);
    odd += load(first + k + 2) * load(second + k + 2);
  }
  double total = simd::sum(even + odd);
  for (; k < count; ++k) total += first[k] * second[k];
  return total;
}

}  // namespace

NormalConvolution::NormalConvolution(const NormalJumps& jumps, Numbers states, int coarse_nodes) {
  const Numbers positive = states.subspan(states.front() > 0 ? 0 : 1);
  const double lowest = std::log(positive.front());
  const double range = std::log(positive.back()) - lowest;
  const auto nodes = static_cast<double>(states.size());
  // The splines' error falls with the mesh's own. Tiny jumps need no more than the mesh resolves.
  const double spacing = std::max(
      std::min(0.5 * jumps.deviation, 0.1) / std::sqrt(std::max(nodes / coarse_nodes, 1.0)),
      range / nodes / 4);
  kernel_ = kernel_between_splines(jumps.deviation / spacing, 6.5 + jumps.deviation);
  for (double& weight : kernel_) weight *= jumps.intensity;
  for (const double state : positive) {
    const double place = (std::log(state) - lowest) / spacing;
    const auto knot = static_cast<int>(place);
    readings_.push_back({knot, splines_at(place - knot)});
  }
  convolved_.resize(readings_.back().first + 4);
  moments_.resize(convolved_.size() + kernel_.size() - 1);
  const double margin = 0.5 * static_cast<double>(kernel_.size() + 1);
  project(states, lowest + jumps.mean - margin * spacing, spacing);
}

/// Finds each spline's integral against each node's share of the values.
void NormalConvolution::project(Numbers states, double first_knot, double spacing) {
  const int splines = static_cast<int>(moments_.size());
  const auto state_at = [&](double place) { return std::exp(first_knot + place * spacing); };
  // The cell of the mesh at each knot, from two before the first spline's centre.
  std::vector<int> cells(splines + 4);
  for (int knot = 0; knot < splines + 4; ++knot) cells[knot] = cell_of(states, state_at(knot - 2));
  for (int spline = 0; spline < splines; ++spline) {
    const int count = cells[spline + 4] + 2 - cells[spline];
    supports_.push_back({cells[spline], count, weights_.size()});
    weights_.resize(weights_.size() + count);
  }
  for (int knot = 0; knot < splines + 3; ++knot) {
    double start = 0;
    for (int cell = cells[knot]; cell <= cells[knot + 1]; ++cell) {
      const double end = cell == cells[knot + 1]
                             ? 1
                             : (std::log(states[cell + 1]) - first_knot) / spacing - (knot - 2);
      for (const auto& [place, weight] : gauss_points) {
        const double share = start + place * (end - start);
        const double upper =
            (state_at(knot - 2 + share) - states[cell]) / (states[cell + 1] - states[cell]);
        const std::array<double, 4> heights = splines_at(share);
        for (int spline = std::max(knot - 3, 0); spline <= std::min(knot, splines - 1); ++spline) {
          const double mass = weight * (end - start) * heights[spline - knot + 3];
          const std::size_t at = supports_[spline].offset + (cell - supports_[spline].first);
          weights_[at] += mass * (1 - upper);
          weights_[at + 1] += mass * upper;
        }
      }
      start = end;
    }
  }
}

void NormalConvolution::add(Numbers values, std::span<double> out) {
  for (std::size_t spline = 0; spline < moments_.size(); ++spline) {
    const Support& support = supports_[spline];
    moments_[spline] =
        dot_product(&weights_[support.offset], &values[support.first], support.count);
  }
  const int taps = static_cast<int>(kernel_.size());
  for (std::size_t knot = 0; knot < convolved_.size(); ++knot) {
    convolved_[knot] = dot_product(kernel_.data(), &moments_[knot], taps);
  }
  double* result = out.last(readings_.size()).data();
  for (const Reading& reading : readings_) {
    using simd::load;
    const double* near = &convolved_[reading.first];
    const double* weights = reading.weights.data();
    *result++ += simd::sum(load(weights) * load(near) + load(weights + 2) * load(near + 2));
  }
}

std::size_t NormalConvolution::work() const {
  return weights_.size() + convolved_.size() * kernel_.size() + 4 * readings_.size();
}

}  // namespace variate::finite_difference
