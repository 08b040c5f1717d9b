#include "pricers/monte_carlo/statistics/joint_moments.hpp"

#include <algorithm>

#include "pricers/monte_carlo/paths/lanes.hpp"

namespace variate::monte_carlo {
namespace {

/// Sets the deviations from the mean, and returns it. It is measured from the first value, so that
/// equal values have exactly their own mean. An odd count is padded with 0.
double centre(const double* values, int count, Lanes& deviations) {
  double sum = 0;
  for (int index = 0; index < count; ++index) sum += values[index] - values[0];
  const double mean = values[0] + sum / count;
  for (int index = 0; index < count; ++index) deviations[index] = values[index] - mean;
  if (count % 2 == 1) deviations[count] = 0;
  return mean;
}

}  // namespace

JointMoments JointMoments::of(std::span<const double* const> variables, int count) {
  JointMoments moments(variables.size());
  moments.count_ = count;
  std::array<Lanes, most_variables> deviations;
  for (std::size_t k = 0; k < variables.size(); ++k) {
    moments.means_[k] = centre(variables[k], count, deviations[k]);
    for (std::size_t j = 0; j <= k; ++j) {
      for (std::size_t i = 0; i <= j; ++i) {
        double second = 0;
        simd::Pair third{};
        for (int lane = 0; lane < count; lane += 2) {
          const simd::Pair product = deviations[i].pair(lane) * deviations[j].pair(lane);
          if (j == k) second = (second + product[0]) + product[1];
          third += product * deviations[k].pair(lane);
        }
        if (j == k) moments.second_[place(i, j)] = second;
        moments.third_[place(i, j, k)] = simd::sum(third);
      }
    }
  }
  return moments;
}

void JointMoments::merge(const JointMoments& other) {
  if (other.count_ == 0) return;
  variables_ = other.variables_;
  const double total = count_ + other.count_;
  const double share = other.count_ / total;
  const double weight = count_ * share;
  std::array<double, most_variables> gap{};
  for (std::size_t i = 0; i < variables_; ++i) gap[i] = other.means_[i] - means_[i];
  const auto tilt = [&](std::size_t i, std::size_t j) {
    return (1 - share) * other.second_[place(i, j)] - share * second_[place(i, j)];
  };
  for (std::size_t k = 0; k < variables_; ++k) {
    for (std::size_t j = 0; j <= k; ++j) {
      for (std::size_t i = 0; i <= j; ++i) {
        third_[place(i, j, k)] += other.third_[place(i, j, k)] +
                                  weight * (1 - 2 * share) * gap[i] * gap[j] * gap[k] +
                                  gap[i] * tilt(j, k) + gap[j] * tilt(i, k) + gap[k] * tilt(i, j);
      }
    }
  }
  for (std::size_t j = 0; j < variables_; ++j) {
    for (std::size_t i = 0; i <= j; ++i) {
      second_[place(i, j)] += other.second_[place(i, j)] + weight * gap[i] * gap[j];
    }
    means_[j] += share * gap[j];
  }
  count_ = total;
}

Moments JointMoments::along(std::span<const double> weights) const {
  Moments moments{count_, means_[0], 0, {second_[0]}, {third_[0]}};
  for (std::size_t k = 1; k <= weights.size(); ++k) {
    const double one = weights[k - 1];
    moments.control += one * means_[k];
    moments.second[1] += one * second_[place(0, k)];
    moments.third[1] += one * third_[place(0, 0, k)];
    for (std::size_t j = 1; j <= k; ++j) {
      // A product is kept once, but comes in each order of its variables.
      const double two = one * weights[j - 1] * (j < k ? 2 : 1);
      moments.second[2] += two * second_[place(j, k)];
      moments.third[2] += two * third_[place(0, j, k)];
      for (std::size_t i = 1; i <= j; ++i) {
        const double orders = i < j ? 3 : j < k ? 1.5 : 1;
        moments.third[3] += two * weights[i - 1] * orders * third_[place(i, j, k)];
      }
    }
  }
  return moments;
}

Moments JointMoments::with_control(std::size_t control) const {
  std::array<double, most_variables> weights{};
  weights[control] = 1;
  return along(std::span(weights.data(), control + 1));
}

void JointMoments::list_numbers(std::vector<double*>& numbers) {
  const auto add = [&](double* first, std::size_t count) {
    for (std::size_t index = 0; index < count; ++index) numbers.push_back(first + index);
  };
  add(&count_, 1);
  add(means_.data(), variables_);
  add(second_.data(), place(0, variables_));
  add(third_.data(), place(0, 0, variables_));
}

}  // namespace variate::monte_carlo
