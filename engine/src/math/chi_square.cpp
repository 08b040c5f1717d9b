#include "math/chi_square.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

// With p(n, m) = mⁿe⁻ᵐ/Γ(n + 1), the distribution function is the sum over j of
// p(degrees/2 + j, x/2) times the Poisson sum of p(i, noncentrality/2) up to i = j (Ding 1992).
// Every term is positive, and only those near the two means count.

namespace variate {
namespace {

/// p(count, mean). For a large count, Stirling's series keeps three huge logarithms from
/// cancelling.
double poisson_term(double count, double mean) {
  if (mean == 0) return count == 0 ? 1 : 0;
  if (count < 30) return std::exp(count * std::log(mean) - mean - std::lgamma(count + 1));
  const double inverse = 1 / (count * count);
  const double stirling =
      (1.0 / 12 - inverse * (1.0 / 360 - inverse * (1.0 / 1260 - inverse / 1680))) / count;
  const double gap = mean - count;
  return std::exp(count * std::log1p(gap / count) - gap - stirling) /
         std::sqrt(2 * std::numbers::pi * count);
}

/// Counts further than this from a mean hold under 1e-18 in all.
double reach_of(double mean) { return 9 * std::sqrt(mean) + 30; }

/// The terms p(count, mean) for counts that rise by 1, with those out of reach left at 0.
class PoissonTerms {
 public:
  PoissonTerms(double count, double mean) : count_(count - 1), mean_(mean) {}

  double next() {
    count_ += 1;
    if (term_ > 0) {
      term_ *= mean_ / count_;
    } else if (std::abs(count_ - mean_) <= reach_of(mean_)) {
      term_ = poisson_term(count_, mean_);
    }
    return term_;
  }

 private:
  double count_;
  double mean_;
  double term_ = 0;
};

}  // namespace

Estimate noncentral_chi_square_cdf(double x, double degrees, double noncentrality) {
  constexpr double epsilon = std::numeric_limits<double>::epsilon();
  const double shape = 0.5 * degrees;
  const double level = 0.5 * x;
  const double mean = 0.5 * noncentrality;
  const double first_of_poisson = std::max(std::floor(mean - reach_of(mean)), 0.0);
  const double last_of_gamma = level - shape + reach_of(level);
  if (last_of_gamma < first_of_poisson) return {0, epsilon};
  if (level - shape - reach_of(level) > mean + reach_of(mean)) return {1, epsilon};

  PoissonTerms poisson(first_of_poisson, mean);
  PoissonTerms gamma(shape + first_of_poisson, level);
  const int terms = static_cast<int>(last_of_gamma - first_of_poisson) + 1;
  double poisson_sum = 0;
  double sum = 0;
  for (int term = 0; term < terms; ++term) {
    poisson_sum += poisson.next();
    sum += gamma.next() * poisson_sum;
  }
  return {std::min(sum, 1.0), 8 * epsilon * (terms + 100)};
}

}  // namespace variate
