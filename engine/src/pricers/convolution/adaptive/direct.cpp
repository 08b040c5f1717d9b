#include "pricers/convolution/adaptive/direct.hpp"

#include <limits>
#include <numbers>

#include "math/normal.hpp"
#include "math/simd.hpp"
#include "problem/work.hpp"

// The distribution of ln B is kept as probabilities on an even grid, and built up from the last
// fixing. Each node y spreads over the next grid by the normal density about ln(1 + e^y) plus the
// drift.
//
// Errors are counted as probability misplaced, each unit of which costs at most the strike.

namespace variate::convolution {
namespace {

using simd::Pair;
using std::numbers::pi;

/// How one period's normal density is sampled.
struct Kernel {
  double deviation = 0;
  double spacing = 0;
  /// The nodes on each side of the centre. Whole, but it may be too large for an int.
  double half_width = 0;
};

/// The widest spacing at which the trapezoid rule misplaces no more than `error`.
///
/// The integrand is this period's density times a value that all earlier variance has smoothed. At
/// θ from the real axis it grows by at most exp(θ²/2w), with 1/w the sum of the two reciprocal
/// variances, until ln(1 + e^y) branches at θ = π. So the rule errs by at most
/// 2·exp(θ²/2w − 2πθ/spacing) (Trefethen and Weideman 2014, theorem 5.1).
double widest_spacing(double variance, double earlier_variance, double error) {
  const double w = 1 / (1 / variance + 1 / earlier_variance);
  const double exponent = std::log1p(2 / error);
  const double theta = std::min(std::sqrt(2 * w * exponent), pi);
  return 2 * pi * theta / (exponent + 0.5 * theta * theta / w);
}

/// One for each period but the first, which Black's formula takes. Each misplaces under `error`.
std::vector<Kernel> plan_kernels(const std::vector<Period>& periods, double error) {
  // The cut tails are the only error that adds up with one sign, so they get a small share.
  const double reach = std::sqrt(-2 * std::log(0.01 * error));
  std::vector<Kernel> kernels(periods.size());
  double earlier_variance = periods.front().clock;
  for (std::size_t index = 1; index < periods.size(); ++index) {
    const double variance = periods[index].clock;
    if (variance == 0) continue;
    const double deviation = std::sqrt(variance);
    const double spacing = widest_spacing(variance, earlier_variance, 0.99 * error);
    kernels[index] = {deviation, spacing, std::ceil(reach * deviation / spacing)};
    earlier_variance += variance;
  }
  return kernels;
}

/// Whether the work fits in half the budget, and no grid is too large.
bool is_affordable(const std::vector<Kernel>& kernels) {
  constexpr double work_per_product = 1.0 / 3;
  constexpr double most_nodes = 2e4;
  constexpr double rounding_of_nodes = 1e-13;
  double work = 0;
  double squared_reach = 0;
  for (std::size_t index = kernels.size(); index-- > 1;) {
    const Kernel& kernel = kernels[index];
    if (kernel.deviation == 0) continue;
    squared_reach += std::pow(kernel.half_width * kernel.spacing, 2);
    const double nodes = (2 * std::sqrt(squared_reach) + rounding_of_nodes) / kernel.spacing;
    if (!(nodes < most_nodes)) return false;
    work += work_per_product * nodes * (2 * kernel.half_width + 30);
  }
  return WorkBudget::for_automatic().share(0.5).affords(work);
}

/// The distribution of a logarithm, as masses at positions.
class LogSumDistribution {
 public:
  /// Adds a normal variable with a mean of zero.
  void convolve(const Kernel& kernel) {
    const auto [lowest, highest] = std::minmax_element(positions_.begin(), positions_.end());
    const double origin = *lowest;
    const int taps = 2 * static_cast<int>(kernel.half_width) + 2;
    next_.assign(static_cast<std::size_t>((*highest - origin) / kernel.spacing) + taps, 0.0);
    const double step = kernel.spacing / kernel.deviation;
    const double decay = std::exp(-step * step);
    const Pair first_decays{decay, decay * decay * decay};
    const double pair_decay = std::exp(-4 * step * step);
    for (std::size_t node = 0; node < masses_.size(); ++node) {
      const double place = (positions_[node] - origin) / kernel.spacing;
      const auto first = static_cast<std::size_t>(place);
      const double z = (kernel.half_width + (place - static_cast<double>(first))) * step;
      // Neighbouring values of a normal density differ by a ratio that itself falls geometrically.
      const Pair start = simd::exp(Pair{-0.5 * z * z, step * (z - 0.5 * step)});
      Pair mass = masses_[node] * step * inverse_root_two_pi * start[0] * Pair{1, start[1]};
      Pair ratio = start[1] * start[1] * first_decays;
      double* target = &next_[first];
      for (int tap = 0; tap < taps; tap += 2) {
        simd::store(target + tap, simd::load(target + tap) + mass);
        mass *= ratio;
        ratio *= pair_decay;
      }
    }
    masses_.swap(next_);
    positions_.resize(masses_.size());
    for (int node = 0; node < std::ssize(positions_); ++node) {
      positions_[node] = origin + (node - kernel.half_width) * kernel.spacing;
    }
  }

  /// Moves up to `allowance` of probability from each tail to the nearest node that stays.
  void trim(double allowance) {
    std::size_t first = 0;
    std::size_t last = masses_.size() - 1;
    for (; first < last && masses_[first] < allowance; ++first)
      masses_[first + 1] += masses_[first];
    for (; last > first && masses_[last] < allowance; --last) masses_[last - 1] += masses_[last];
    for (std::vector<double>* values : {&masses_, &positions_}) {
      values->resize(last + 1);
      values->erase(values->begin(), values->begin() + static_cast<std::ptrdiff_t>(first));
    }
  }

  /// Turns y into ln(1 + e^(y + drift)).
  void add_fixing(double drift) {
    const std::size_t count = positions_.size();
    positions_.push_back(0);
    for (std::size_t node = 0; node < count; node += 2) {
      const Pair y = simd::load(&positions_[node]) + drift;
      simd::store(&positions_[node],
                  simd::max(y, simd::splat(0)) + simd::log(1.0 + simd::exp(-simd::abs(y))));
    }
    positions_.pop_back();
  }

  void move_to(std::vector<double>& positions, std::vector<double>& masses) {
    positions = std::move(positions_);
    masses = std::move(masses_);
  }

 private:
  std::vector<double> positions_{0.0};
  std::vector<double> masses_{1.0};
  std::vector<double> next_;
};

/// Of a period's allowance of misplaced probability.
constexpr double kernel_share = 0.5;
constexpr double tail_share = 0.05;

/// Moving today changes the other periods in their last digits.
bool has_same_later_periods(const std::vector<Period>& first, const std::vector<Period>& second) {
  const auto same = [](const Period& a, const Period& b) { return a.is_like(b); };
  return first.size() == second.size() &&
         std::equal(first.begin() + 1, first.end(), second.begin() + 1, same);
}

}  // namespace

std::optional<DirectQuadrature> DirectQuadrature::plan(const NestedSum& sum, double tolerance) {
  const auto steps = static_cast<double>(sum.periods.size());
  const double share = std::clamp(tolerance / (sum.strike * steps), 1e-100, 1e-3);
  if (!is_affordable(plan_kernels(sum.periods, kernel_share * share))) return {};
  return DirectQuadrature(share);
}

void DirectQuadrature::pass_over_later_periods(const NestedSum& sum) {
  periods_ = sum.periods;
  const std::vector<Kernel> kernels = plan_kernels(periods_, kernel_share * error_share_);
  LogSumDistribution distribution;
  misplaced_ = 0;
  roundings_ = 32 + 2 * std::abs(sum.log_means.front());
  for (std::size_t index = kernels.size(); index-- > 1;) {
    const Kernel& kernel = kernels[index];
    if (kernel.deviation > 0) {
      distribution.convolve(kernel);
      distribution.trim(tail_share * error_share_);
      misplaced_ += (kernel_share + 2 * tail_share) * error_share_;
    }
    distribution.add_fixing(periods_[index].growth - 0.5 * periods_[index].clock);
    roundings_ +=
        16 + 0.25 * kernel.half_width * kernel.half_width + std::abs(sum.log_means[index]);
  }
  distribution.move_to(positions_, masses_);
}

Estimate DirectQuadrature::capped_mean(const NestedSum& sum) {
  if (!has_same_later_periods(sum.periods, periods_)) pass_over_later_periods(sum);
  const Period& first = sum.periods.front();
  const double deviation = std::sqrt(first.clock);
  const double log_cap = std::log(sum.strike);
  double capped = 0;
  for (std::size_t node = 0; node < masses_.size(); ++node) {
    const double log_forward = positions_[node] + first.growth;
    const double d1 = (log_forward - log_cap) / deviation + 0.5 * deviation;
    capped += masses_[node] * (std::exp(log_forward + log_normal_cdf(-d1)) +
                               sum.strike * normal_cdf(d1 - deviation));
  }
  return {capped,
          sum.strike * misplaced_ + roundings_ * std::numeric_limits<double>::epsilon() * capped};
}

}  // namespace variate::convolution
