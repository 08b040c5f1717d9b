#include "pricers/quadrature/fitter.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "math/normal.hpp"

namespace variate::quadrature {
namespace {

/// The end of the panel that starts at x. Panels span four widths at a feature, and triple in
/// length away from it, so that none can hide between the nodes.
double panel_end(double x, double to, double longest, const std::vector<Feature>& features) {
  double length = longest;
  for (const auto& [position, width] : features) {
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

}  // namespace

void blur(std::vector<Feature>& features, double variance) {
  for (Feature& feature : features) {
    feature.width = std::sqrt(feature.width * feature.width + variance);
  }
  std::sort(features.begin(), features.end(), [](const Feature& a, const Feature& b) {
    return a.width != b.width ? a.width < b.width : a.position < b.position;
  });
  auto kept = features.begin();
  for (const Feature& feature : features) {
    const auto stands_for = [&](const Feature& sharper) {
      return std::abs(sharper.position - feature.position) <= 1.5 * feature.width;
    };
    if (std::none_of(features.begin(), kept, stands_for)) *kept++ = feature;
  }
  // The limit caps the work. Splitting still finds a kink that has been forgotten.
  constexpr std::ptrdiff_t most_features = 128;
  features.resize(std::min(kept - features.begin(), most_features));
}

double Spread::chance(const Piece& piece) const {
  const double away = std::max({piece.from - highest_mean, lowest_mean - piece.to, 0.0});
  const double tail = 2 * normal_cdf(-away / deviation);
  if (piece.from <= low) return tail;
  return std::min(tail, inverse_root_two_pi * (piece.to - piece.from) / smoothness);
}

double reach_for(double size, double tolerance) {
  return std::sqrt(2 * std::log(std::clamp(1e3 * size / tolerance, 1e8, 1e100)));
}

Fitter::Fitter(double tolerance, std::size_t fits)
    : tolerance_(tolerance / static_cast<double>(fits)),
      most_splits_(std::clamp<std::size_t>(200000 / fits, 8, 400)) {}

void Fitter::append(Profile& profile, const Function& function, double from, double to,
                    const Spread& spread, const std::vector<Feature>& features) {
  const auto first = std::ssize(profile);
  const auto cost_of = [&](const Piece& piece) { return piece.error * spread.chance(piece); };
  costs_.clear();
  while (from < to) {
    const double end = panel_end(from, to, 0.25 * (spread.high - spread.low), features);
    costs_.push_back(cost_of(profile.emplace_back(function, from, end)));
    from = end;
  }
  for (std::size_t split = 0; split < most_splits_; ++split) {
    double curable = 0;
    std::ptrdiff_t worst = -1;
    for (std::ptrdiff_t index = 0; index < std::ssize(costs_); ++index) {
      if (profile[first + index].is_settled) continue;
      curable += costs_[index];
      if (worst < 0 || costs_[index] > costs_[worst]) worst = index;
    }
    if (!(curable > tolerance_)) break;
    Piece& piece = profile[first + worst];
    const Piece upper(function, piece.middle, piece.to);
    piece = Piece(function, piece.from, piece.middle);
    costs_[worst] = cost_of(piece);
    costs_.insert(costs_.begin() + worst + 1, cost_of(upper));
    profile.insert(profile.begin() + first + worst + 1, upper);
  }
  error_ += std::accumulate(costs_.begin(), costs_.end(), 0.0);
}

void Fitter::allow_for_ties(Profile& profile, const Spread& spread, double rounding) {
  const double slack = std::max(tolerance_ / static_cast<double>(profile.size()), rounding);
  for (Piece& piece : profile) {
    const double chance = std::max(spread.chance(piece), 1e-200);
    piece.error += slack / chance;
    error_ += piece.error * chance;
  }
}

}  // namespace variate::quadrature
