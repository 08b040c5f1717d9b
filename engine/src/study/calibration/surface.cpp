#include "study/calibration/surface.hpp"

#include <algorithm>
#include <numeric>

namespace variate::calibration {
namespace {

double weight_of(const Smile& smile) {
  return std::accumulate(smile.weights.begin(), smile.weights.end(), 0.0);
}

void copy_quote(const Smile& from, std::size_t index, double weight, Smile& to) {
  to.places.push_back(from.places[index]);
  to.log_strikes.push_back(from.log_strikes[index]);
  to.volatilities.push_back(from.volatilities[index]);
  to.weights.push_back(weight);
}

struct Representative {
  std::size_t index;
  double weight;
};

/// At most `most` evenly spaced entries, the first and last among them.
std::vector<Representative> representatives(const std::vector<double>& weights, std::size_t most) {
  const std::size_t gaps = weights.size() - 1;
  const std::size_t kept_gaps = std::min(most - 1, gaps);
  const auto rescale = [](std::size_t index, std::size_t from, std::size_t to) {
    return from == 0 ? 0 : (index * to + from / 2) / from;
  };
  std::vector<Representative> kept;
  kept.reserve(kept_gaps + 1);
  for (std::size_t place = 0; place <= kept_gaps; ++place) {
    kept.push_back({rescale(place, kept_gaps, gaps), 0});
  }
  for (std::size_t index = 0; index <= gaps; ++index) {
    kept[rescale(index, gaps, kept_gaps)].weight += weights[index];
  }
  return kept;
}

}  // namespace

Surface weighted_part(const Surface& surface) {
  double total = 0;
  for (const Smile& smile : surface) total += weight_of(smile);
  Surface part;
  for (const Smile& smile : surface) {
    Smile kept{smile.maturity};
    for (std::size_t index = 0; index < smile.weights.size(); ++index) {
      const double share = smile.weights[index] / total;
      if (share > 0) copy_quote(smile, index, share, kept);
    }
    if (!kept.weights.empty()) part.push_back(std::move(kept));
  }
  return part;
}

Surface thinned(const Surface& surface, std::size_t most_maturities, std::size_t most_strikes) {
  std::vector<double> totals(surface.size());
  std::transform(surface.begin(), surface.end(), totals.begin(), weight_of);
  Surface thin;
  for (const auto [place, total] : representatives(totals, most_maturities)) {
    const Smile& smile = surface[place];
    thin.push_back({smile.maturity});
    for (const auto [index, weight] : representatives(smile.weights, most_strikes)) {
      copy_quote(smile, index, weight / totals[place] * total, thin.back());
    }
  }
  return thin;
}

std::size_t count_options(const Surface& surface) {
  std::size_t count = 0;
  for (const Smile& smile : surface) {
    for (std::size_t index = 0; index < smile.log_strikes.size(); ++index) {
      if (index == 0 || smile.log_strikes[index] != smile.log_strikes[index - 1]) ++count;
    }
  }
  return count;
}

}  // namespace variate::calibration
