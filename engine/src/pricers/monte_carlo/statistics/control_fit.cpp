#include "pricers/monte_carlo/statistics/control_fit.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "math/cholesky.hpp"
#include "math/quantiles.hpp"

// Several control variates as one multiple regression (Lavenberg and Welch 1981; Glasserman 2004,
// section 4.1.2). Its variance counts the uncertainty of the slopes, so a control that only fits
// noise is seen to cost something. There are few enough controls to try every set of them.

namespace variate::monte_carlo {
namespace {

std::vector<std::size_t> members_of(ControlSet controls) {
  std::vector<std::size_t> members;
  for (std::size_t control = 0; controls >> control != 0; ++control) {
    if ((controls >> control & 1U) != 0) members.push_back(control);
  }
  return members;
}

double mean_variance(double squares, double count) { return squares / (count - 1) / count; }

}  // namespace

ControlFit with_fixed_coefficients(const JointMoments& samples, std::vector<double> coefficients) {
  const double squares = samples.along(coefficients).squares(1);
  return {std::move(coefficients), mean_variance(squares, samples.count()), samples.count() - 1};
}

std::optional<ControlFit> regress(const JointMoments& samples, std::span<const double> exact,
                                  ControlSet controls) {
  /// Of a control's variance, the least that the others may leave for it to count as distinct.
  constexpr double least_distinct = 1e-9;
  const std::vector<std::size_t> used = members_of(controls);
  const std::size_t size = used.size();
  const double count = samples.count();
  if (count <= static_cast<double>(size + 2)) return std::nullopt;

  // The normal equations, with two right-hand sides: the target, and the means' distance from the
  // exact values.
  Matrix rows(size);
  for (std::size_t i = 0; i < size; ++i) {
    if (!samples.with_control(used[i]).control_varies()) return std::nullopt;
    for (const std::size_t other : used)
      rows[i].push_back(samples.products(used[i] + 1, other + 1));
    rows[i].push_back(samples.products(used[i] + 1, 0));
    rows[i].push_back(exact[used[i]] - samples.mean(used[i] + 1));
  }
  ControlFit fit{std::vector<double>(exact.size()), 0, count - 1 - static_cast<double>(size)};
  double leverage = 1 / count;
  for (std::size_t i = 0; i < size; ++i) {
    const double pivot = rows[i][i];
    if (!(pivot > least_distinct * samples.products(used[i] + 1, used[i] + 1))) return std::nullopt;
    fit.explained += rows[i][size] * (rows[i][size] / pivot);
    leverage += rows[i][size + 1] * rows[i][size + 1] / pivot;
    for (std::size_t below = i + 1; below < size; ++below) {
      const double factor = rows[below][i] / pivot;
      for (std::size_t j = i; j < size + 2; ++j) rows[below][j] -= factor * rows[i][j];
    }
  }
  for (std::size_t i = size; i-- > 0;) {
    double rest = rows[i][size];
    for (std::size_t j = i + 1; j < size; ++j) rest -= rows[i][j] * fit.coefficients[used[j]];
    fit.coefficients[used[i]] = rest / rows[i][i];
  }
  fit.variance = samples.along(fit.coefficients).squares(1) / fit.degrees_of_freedom * leverage;
  return fit;
}

ControlFit best_regression(const JointMoments& samples, std::span<const double> exact,
                           ControlSet controls, const ErrorsOfFit& errors_of) {
  std::vector<ControlFit> fits{with_fixed_coefficients(samples, std::vector<double>(exact.size()))};
  constexpr double infinity = std::numeric_limits<double>::infinity();
  FitErrors least{infinity, infinity};
  for (ControlSet some = 1; some <= controls; ++some) {
    if ((some & ~controls) != 0) continue;
    const std::optional<ControlFit> fit = regress(samples, exact, some);
    if (!fit) continue;
    fits.push_back(*fit);
    if (members_of(some).size() > 1) continue;
    const FitErrors alone = errors_of(*fit);
    least = {std::min(least.standard_error, alone.standard_error),
             std::min(least.error, alone.error)};
  }
  // How many times worse a fit is than the best control alone, by either measure. At least 1.
  const auto regret = [&](const ControlFit& fit) {
    const FitErrors own = errors_of(fit);
    return std::fmax(1,
                     std::fmax(own.standard_error / least.standard_error, own.error / least.error));
  };
  // Each control after the first must earn its place, or the choice would favour lucky samples.
  const auto width = [&](const ControlFit& fit) {
    const double further = std::max(samples.count() - 2 - fit.degrees_of_freedom, 0.0);
    return student_95(fit.degrees_of_freedom) * std::sqrt(fit.variance) *
           (1 + 2 * further / samples.count());
  };
  // A tie, as between a control and its copy, goes to the earlier.
  constexpr double clearly = 1 - 1e-9;
  const ControlFit* best = &fits.front();
  for (const ControlFit& fit : fits) {
    const double relative = regret(fit) / regret(*best);
    if (relative < clearly || (clearly * relative <= 1 && width(fit) < clearly * width(*best)))
      best = &fit;
  }
  return *best;
}

// Gains multiply, so it is the logarithm of the variance ratio that is shared out. What a control
// adds depends on those before it, so its share is the average over every order of adding them: its
// Shapley value (Lindeman, Merenda and Gold 1980).
std::vector<double> shares_of_gain(const JointMoments& samples, std::span<const double> exact,
                                   const ControlFit& fit) {
  ControlSet all = 0;
  for (std::size_t control = 0; control < exact.size(); ++control) {
    if (fit.coefficients[control] != 0) all |= 1U << control;
  }
  const std::vector<std::size_t> used = members_of(all);
  std::vector<double> shares(exact.size());
  if (used.size() == 1) shares[used[0]] = 1;
  if (used.size() <= 1) return shares;

  const double whole = samples.products(0, 0);
  std::vector<double> gains(all + 1);
  for (ControlSet some = 1; some <= all; ++some) {
    const std::optional<ControlFit> part = regress(samples, exact, some & all);
    if (!part) continue;
    // Below this, what is left is rounding.
    const double left = std::max(samples.along(part->coefficients).squares(1), 1e-15 * whole);
    gains[some] = std::log(whole / left);
  }
  double total = 0;
  for (std::vector<std::size_t> order = used;;) {
    ControlSet so_far = 0;
    for (const std::size_t control : order) {
      const double added = std::max(gains[so_far | 1U << control] - gains[so_far], 0.0);
      shares[control] += added;
      total += added;
      so_far |= 1U << control;
    }
    if (!std::next_permutation(order.begin(), order.end())) break;
  }
  for (double& share : shares) share = total > 0 ? share / total : 0;
  return shares;
}

}  // namespace variate::monte_carlo
