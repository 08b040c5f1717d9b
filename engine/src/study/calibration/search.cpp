#include "study/calibration/search.hpp"

#include <algorithm>
#include <cmath>

#include "study/calibration/smile/model_smile.hpp"
#include "study/calibration/starts.hpp"
#include "variate/input_error.hpp"

namespace variate::calibration {
namespace {

struct Stage {
  /// Of the volatilities.
  double precision;
  double least_gain;
  int most_steps;
};
constexpr Stage rough{1e-4, 1e-3, 40};
constexpr Stage precise{1e-8, 1e-8, 200};

Residuals misses_at(const SearchSpace& space, const Surface& surface, const Point& point,
                    bool with_slopes, const Stage& stage, WorkBudget& budget) {
  const std::size_t size = with_slopes ? point.size() : 0;
  std::vector<Dynamics> dynamics;
  Point bumps(size);
  for (std::size_t copy = 0; copy <= size; ++copy) {
    Point moved = point;
    if (copy > 0) {
      const std::size_t i = copy - 1;
      bumps[i] = point[i] + 1e-7 < space.highest()[i] ? 1e-7 : -1e-7;
      moved[i] += bumps[i];
    }
    std::optional<Dynamics> one = dynamics_if_valid(space.model_at(moved));
    if (!one) return {};
    dynamics.push_back(std::move(*one));
  }
  Residuals misses;
  for (const Smile& smile : surface) {
    const ModelSmile fitted =
        model_smile(dynamics, smile.maturity, smile.log_strikes, stage.precision);
    budget.spend(fitted.work);
    for (std::size_t index = 0; index < smile.weights.size(); ++index) {
      const double root = std::sqrt(smile.weights[index]);
      misses.values.push_back(root * (fitted.volatilities[index] - smile.volatilities[index]));
      for (std::size_t i = 0; i < size; ++i) {
        misses.slopes.push_back(root * fitted.changes[index * size + i] / bumps[i]);
      }
    }
  }
  return misses;
}

Minimum descend(const SearchSpace& space, const Surface& surface, Point start, const Stage& stage,
                WorkBudget& budget) {
  const auto misses = [&](const Point& point, bool with_slopes) {
    return misses_at(space, surface, point, with_slopes, stage, budget);
  };
  return minimise({misses, space.lowest(), space.highest(), stage.least_gain, 0.1 * stage.precision,
                   stage.most_steps, [&] { return budget.left() > 0; }},
                  std::move(start));
}

/// The point, or the nearest along an axis whose fields agree with each other.
std::optional<Point> valid_near(const SearchSpace& space, const Point& point) {
  for (const double distance : {0.0, 1.0, -1.0, 2.0, -2.0, 4.0, -4.0, 16.0, -16.0}) {
    for (std::size_t i = 0; i < point.size(); ++i) {
      Point moved = point;
      moved[i] = std::clamp(point[i] + distance, space.lowest()[i], space.highest()[i]);
      if (dynamics_if_valid(space.model_at(moved))) return moved;
    }
  }
  return std::nullopt;
}

/// The caller's start comes first. The guesses still follow, since it may be in a poor valley.
std::vector<Point> starting_points(const SearchSpace& space, const Surface& surface) {
  std::vector<Model> guesses = first_guesses(space.given(), surface);
  guesses.insert(guesses.begin(), space.overlaid(guesses.front()));
  std::vector<Point> points;
  for (const Model& guess : guesses) {
    const std::optional<Point> point = valid_near(space, space.point_of(guess));
    if (point && std::find(points.begin(), points.end(), *point) == points.end()) {
      points.push_back(*point);
    }
  }
  return points;
}

bool are_near(const Point& a, const Point& b) {
  return std::equal(a.begin(), a.end(), b.begin(),
                    [](double x, double y) { return std::abs(x - y) < 0.25; });
}

}  // namespace

Minimum polish(const SearchSpace& space, const Surface& surface, Point start, WorkBudget& budget) {
  return descend(space, surface, std::move(start), precise, budget);
}

Minimum find_best_fit(const SearchSpace& space, const Surface& surface, WorkBudget& budget) {
  // Mean square misses: one that rough integrals cannot tell from 0, and one not worth bettering.
  constexpr double nearly_exact = 1e-4 * 1e-4;
  constexpr double exact = 2e-7 * 2e-7;

  Minimum best{{}, HUGE_VAL, {}, false};
  std::vector<Point> polished;
  const auto try_polishing = [&](const Point& start) {
    const auto is_near = [&](const Point& other) { return are_near(start, other); };
    if (std::any_of(polished.begin(), polished.end(), is_near)) return;
    Minimum found = polish(space, surface, start, budget);
    polished.insert(polished.end(), {start, found.point});
    // A tie goes to the earlier start.
    if (found.sum_of_squares < (1 - 1e-6) * best.sum_of_squares) best = std::move(found);
  };

  const Surface thin = thinned(surface, 6, 11);
  std::vector<std::pair<double, Point>> ends;
  for (const Point& start : starting_points(space, surface)) {
    WorkBudget share = WorkBudget::for_automatic().share(0.02);
    const Minimum end = descend(space, thin, start, rough, share);
    if (end.sum_of_squares < nearly_exact) {
      try_polishing(end.point);
      if (best.sum_of_squares < exact) return best;
    } else {
      ends.emplace_back(0, end.point);
    }
  }
  for (auto& [sum, point] : ends) {
    sum = misses_at(space, surface, point, false, rough, budget).sum_of_squares();
  }
  // The thinned surface may rank two valleys wrongly, so the second best gets its turn if close.
  for (int turn = 0; turn < 2 && !ends.empty(); ++turn) {
    const auto [sum, point] = *std::min_element(ends.begin(), ends.end());
    if (sum < 1.5 * best.sum_of_squares) try_polishing(point);
    std::erase_if(ends, [&, at = point](const auto& end) { return are_near(end.second, at); });
  }
  if (best.point.empty()) {
    throw InputError("model",
                     "No model of this kind gives these quotes a volatility. Check the quotes' "
                     "units, and the fields that are fixed.");
  }
  return best;
}

}  // namespace variate::calibration
