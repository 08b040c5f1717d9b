#include "study/calibration/least_squares.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace variate::calibration {
namespace {

double dot(const Point& a, const Point& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// The residuals near a point, to first order.
class LinearModel {
 public:
  LinearModel(const LeastSquares& problem, Point point)
      : problem_(&problem),
        point_(std::move(point)),
        size_(point_.size()),
        residuals_(problem.residuals(point_, true)),
        sum_(residuals_.sum_of_squares()),
        curvature_(size_, Point(size_)),
        descent_(descent_for(residuals_.values)) {
    for (std::size_t row = 0; row < residuals_.values.size(); ++row) {
      const double* slopes = residuals_.slopes.data() + row * size_;
      for (std::size_t i = 0; i < size_; ++i) {
        for (std::size_t j = 0; j < size_; ++j) curvature_[i][j] += slopes[i] * slopes[j];
      }
    }
    for (std::size_t i = 0; i < size_; ++i) scale_ += curvature_[i][i];
  }

  [[nodiscard]] double sum() const { return sum_; }
  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] Minimum as_minimum(bool converged) const {
    return {point_, sum_, curvature_, converged};
  }

  /// The damped least point in the box. A coordinate that would leave it stops at the edge, and
  /// the others are found again.
  [[nodiscard]] Point step(double damping) const { return solve_in_box(descent_, damping); }

  /// The same for residuals that are corrected by what they were found to be after `first`.
  [[nodiscard]] Point bent_step(const Point& first, const Residuals& found, double damping) const {
    Point descent = descent_for(found.values);
    for (std::size_t i = 0; i < size_; ++i) descent[i] += dot(curvature_[i], first);
    return solve_in_box(descent, damping);
  }

  [[nodiscard]] double promised_gain(const Point& move) const {
    double gain = 2 * dot(descent_, move);
    for (std::size_t i = 0; i < size_; ++i) gain -= move[i] * dot(curvature_[i], move);
    return gain;
  }

  [[nodiscard]] Point after(Point move) const {
    for (std::size_t i = 0; i < size_; ++i) {
      const double lowest = problem_->lowest[i];
      const double highest = problem_->highest[i];
      const double moved = point_[i] + move[i];
      move[i] = moved < lowest + 1e-12 ? lowest : moved > highest - 1e-12 ? highest : moved;
    }
    return move;
  }

 private:
  [[nodiscard]] Point descent_for(const std::vector<double>& values) const {
    Point descent(size_);
    for (std::size_t row = 0; row < values.size(); ++row) {
      for (std::size_t i = 0; i < size_; ++i) {
        descent[i] -= residuals_.slopes[row * size_ + i] * values[row];
      }
    }
    return descent;
  }

  /// Walks towards the least point, and holds each coordinate from where it meets its edge.
  [[nodiscard]] Point solve_in_box(const Point& descent, double damping) const {
    Point move(size_);
    std::vector<bool> held(size_);
    const auto room = [&](std::size_t i, double direction) {
      return (direction < 0 ? problem_->lowest[i] : problem_->highest[i]) - point_[i] - move[i];
    };
    for (std::size_t i = 0; i < size_; ++i) held[i] = room(i, descent[i]) == 0;
    for (;;) {
      Point right = descent;
      for (std::size_t i = 0; i < size_; ++i) {
        right[i] -= dot(curvature_[i], move) + damping * move[i];
      }
      const Point more = solve_damped(curvature_, damping, std::move(right), held);
      double share = 1;
      std::size_t blocked = size_;
      for (std::size_t i = 0; i < size_; ++i) {
        if (more[i] != 0 && !held[i] && room(i, more[i]) / more[i] < share) {
          share = room(i, more[i]) / more[i];
          blocked = i;
        }
      }
      for (std::size_t i = 0; i < size_; ++i) move[i] += share * more[i];
      if (blocked == size_) return move;
      held[blocked] = true;
    }
  }

  const LeastSquares* problem_;
  Point point_;
  std::size_t size_;
  Residuals residuals_;
  double sum_;
  Matrix curvature_;
  /// −Jᵀr.
  Point descent_;
  double scale_ = 0;
};

double length_of(const Point& move) { return std::sqrt(dot(move, move)); }

}  // namespace

double Residuals::sum_of_squares() const {
  const double sum = dot(values, values);
  return values.empty() || !std::isfinite(sum + dot(slopes, slopes)) ? HUGE_VAL : sum;
}

Point solve_damped(Matrix curvature, double damping, Point right, const std::vector<bool>& held) {
  const std::size_t size = right.size();
  for (std::size_t pivot = 0; pivot < size; ++pivot) {
    if (held[pivot]) continue;
    // Rounding can take a singular matrix's pivot below 0.
    curvature[pivot][pivot] = std::max(curvature[pivot][pivot], 0.0) + damping;
    for (std::size_t row = pivot + 1; row < size; ++row) {
      const double factor = curvature[row][pivot] / curvature[pivot][pivot];
      for (std::size_t column = pivot + 1; column < size; ++column) {
        curvature[row][column] -= factor * curvature[pivot][column];
      }
      right[row] -= factor * right[pivot];
    }
  }
  Point solution(size);
  for (std::size_t row = size; row-- > 0;) {
    if (!held[row])
      solution[row] = (right[row] - dot(curvature[row], solution)) / curvature[row][row];
  }
  return solution;
}

Minimum minimise(const LeastSquares& problem, Point start) {
  constexpr double longest_step = 1.5;
  LinearModel model(problem, std::move(start));
  if (std::isinf(model.sum())) return model.as_minimum(false);
  double damping = 0.1 * model.sum();
  double growth = 2;
  for (int count = 0; count < problem.most_steps && problem.can_continue(); ++count) {
    const double least_damping = 1e-15 * model.scale() + 1e-30;
    const double least_gain = problem.least_gain * model.sum() + problem.noise * problem.noise;
    // Without some damping, a direction that changes nothing could promise anything.
    const double slight = least_damping + 0.01 * least_gain;
    if (!(model.promised_gain(model.step(slight)) > least_gain)) return model.as_minimum(true);

    damping = std::max(damping, slight);
    Point move = model.step(damping);
    while (length_of(move) > longest_step) move = model.step(damping *= 2);
    const double promised = model.promised_gain(move);
    const Residuals found = problem.residuals(model.after(move), false);
    double gain = model.sum() - found.sum_of_squares();
    if (gain < 0.75 * promised && std::isfinite(gain)) {
      const Point bent = model.bent_step(move, found, damping);
      if (length_of(bent) < 2 * length_of(move)) {
        const double sum = problem.residuals(model.after(bent), false).sum_of_squares();
        if (model.sum() - sum > gain) {
          gain = model.sum() - sum;
          move = bent;
        }
      }
    }
    if (gain > 0) {
      LinearModel next(problem, model.after(move));
      if (next.sum() < model.sum()) {
        const double surprise = 2 * gain / promised - 1;
        damping *= std::max(0.1, 1 - surprise * surprise * surprise);
        growth = 2;
        model = std::move(next);
        continue;
      }
    }
    if (!(promised > least_gain)) return model.as_minimum(true);
    damping *= 2 * growth;
    growth *= 2;
  }
  return model.as_minimum(false);
}

}  // namespace variate::calibration
