#include "pricers/quadrature/fitter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/normal.hpp"
#include "problem/work.hpp"

namespace variate::quadrature {
namespace {

/// The end of the panel that starts at x. Panels span four widths at a kink, and triple in
/// length away from it, so that none can hide between the nodes.
double panel_end(double x, double to, double longest, const std::vector<Kink>& kinks) {
  double length = longest;
  for (const auto& [position, width] : kinks) {
    if (width > 0) {
      const double away = position > x ? (position - x) * (2.0 / 3) : (x - position) * 2;
      length = std::min(length, std::max(4 * width, away));
    } else if (position > x) {
      to = std::min(to, position);
    }
  }
  length = std::max(length, 1e-13 * std::abs(x));
  return x + 1.2 * length < to ? x + length : to;
}

std::size_t affordable_splits(std::size_t fits) {
  constexpr double work_per_split = 1e4;
  const auto work_at = [fits](int splits) {
    return work_per_split * splits * static_cast<double>(fits);
  };
  return WorkBudget::for_automatic().largest_size(9, 400, work_at);
}

}  // namespace

void smooth_kinks(std::vector<Kink>& kinks, double variance) {
  for (Kink& kink : kinks) {
    kink.width = std::sqrt(kink.width * kink.width + variance);
  }
  std::sort(kinks.begin(), kinks.end(), [](const Kink& a, const Kink& b) {
    return a.width != b.width ? a.width < b.width : a.position < b.position;
  });
  auto kept = kinks.begin();
  for (const Kink& kink : kinks) {
    const auto stands_for = [&](const Kink& sharper) {
      return std::abs(sharper.position - kink.position) <= 1.5 * kink.width;
    };
    if (std::none_of(kinks.begin(), kept, stands_for)) *kept++ = kink;
  }
  // The limit caps the work. Splitting still finds a kink that has been forgotten.
  constexpr std::ptrdiff_t most_kinks = 128;
  kinks.resize(std::min(kept - kinks.begin(), most_kinks));
}

double StateRange::chance(const Panel& panel) const {
  const double away = std::max({panel.from - highest_mean, lowest_mean - panel.to, 0.0});
  const double tail = 2 * normal_cdf(-away / deviation);
  if (panel.from <= low) return tail;
  return std::min(tail, inverse_root_two_pi * (panel.to - panel.from) / smoothness);
}

double cutoff_for(double size, double tolerance) {
  return std::sqrt(2 * std::log(std::clamp(1e3 * size / tolerance, 1e8, 1e100)));
}

Fitter::Fitter(double tolerance, std::size_t fits, double longest_panel)
    : tolerance_(tolerance / static_cast<double>(fits)),
      most_splits_(affordable_splits(fits)),
      longest_panel_(longest_panel) {}

void Fitter::append(Interpolant& interpolant, const Function& function, double from, double to,
                    const StateRange& range, const std::vector<Kink>& kinks) {
  const auto first = std::ssize(interpolant);
  const auto cost_of = [&](const Panel& panel) { return panel.error * range.chance(panel); };
  const double longest = std::min(0.25 * (range.high - range.low), longest_panel_);
  costs_.clear();
  while (from < to) {
    const double end = panel_end(from, to, longest, kinks);
    costs_.push_back(cost_of(interpolant.emplace_back(function, from, end)));
    from = end;
  }
  for (std::size_t split = 0; split < most_splits_; ++split) {
    double reducible = 0;
    std::ptrdiff_t worst = -1;
    for (std::ptrdiff_t index = 0; index < std::ssize(costs_); ++index) {
      if (interpolant[first + index].is_at_rounding) continue;
      reducible += costs_[index];
      if (worst < 0 || costs_[index] > costs_[worst]) worst = index;
    }
    if (!(reducible > tolerance_)) break;
    Panel& panel = interpolant[first + worst];
    const Panel upper(function, panel.middle, panel.to);
    panel = Panel(function, panel.from, panel.middle);
    costs_[worst] = cost_of(panel);
    costs_.insert(costs_.begin() + worst + 1, cost_of(upper));
    interpolant.insert(interpolant.begin() + first + worst + 1, upper);
  }
  error_ += std::accumulate(costs_.begin(), costs_.end(), 0.0);
}

void Fitter::allow_for_ties(Interpolant& interpolant, const StateRange& range, double rounding) {
  const double slack = std::max(tolerance_ / static_cast<double>(interpolant.size()), rounding);
  for (Panel& panel : interpolant) {
    const double chance = std::max(range.chance(panel), 1e-200);
    panel.error += slack / chance;
    error_ += panel.error * chance;
  }
}

}  // namespace variate::quadrature
