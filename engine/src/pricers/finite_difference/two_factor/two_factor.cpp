// The named grid in two factors. It is also solved at half the size, for an eighth of the work, and
// warns if the two prices say that it is too coarse.

#include "pricers/finite_difference/two_factor/two_factor.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/control/lattice_control.hpp"
#include "pricers/finite_difference/two_factor/valuation.hpp"
#include "problem/work.hpp"
#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate::finite_difference::two_factor {
namespace {

/// With a twin, jumps and exercise there are about 25 numbers to a node, and 512 MB in all.
constexpr double most_nodes = 2e6;

/// The method's sizes, all multiplied by `factor`.
GridSize size_of(const Problem& problem, const Layout& layout, const FiniteDifference& method,
                 double factor) {
  const double second_points =
      method.second_points.value_or(method.points / (problem.product.basket ? 2 : 4));
  const auto scaled = [factor](double count) {
    return static_cast<int>(std::clamp(std::round(count * factor), 4.0, 1e9));
  };
  double shares = 0;
  for (const Layout::Period& period : layout.periods) shares += period.share;
  return {.points = scaled(method.points),
          .second_points = scaled(second_points),
          .steps = factor * method.steps / shares,
          .fewest_steps = 2};
}

/// It reaches further too, so that it shows what the ends cut off.
GridSize half_of(const GridSize& size) {
  return {.points = std::max(size.points / 2, 3),
          .second_points = std::max(size.second_points / 2, 3),
          .steps = size.steps / 2,
          .margin = 1 + size.points / 100};
}

/// One claim on the named grid.
class NamedGrid {
 public:
  NamedGrid(const Problem& problem, const Layout& layout, const FiniteDifference& method, int steps)
      : problem_(problem),
        layout_(layout),
        scheme_(method.scheme == Scheme::implicit ? AdiScheme::douglas
                                                  : AdiScheme::modified_craig_sneyd),
        size_(size_of(problem, layout, method, 1.0 * steps / method.steps)) {}

  [[nodiscard]] Reading read_at_half_size() const {
    return value_on_grid(problem_, grid_of(half_of(size_)));
  }

  [[nodiscard]] Reading read(bool greeks, Recorder* recorder = nullptr) const {
    const TwoFactorGrid grid = grid_of(size_);
    Reading reading = value_on_grid(problem_, grid, {.recorder = recorder});
    if (!greeks) return reading;
    if (problem_.product.basket) {
      // Three more rollbacks of the full size would be too dear.
      add_bumped_greeks(problem_, grid_of(half_of(size_)), read_at_half_size().price, reading);
    } else {
      add_bumped_greeks(problem_, grid, reading.price, reading);
    }
    return reading;
  }

 private:
  [[nodiscard]] TwoFactorGrid grid_of(const GridSize& size) const {
    TwoFactorGrid grid = make_grid(layout_, size);
    grid.scheme = scheme_;
    return grid;
  }

  const Problem& problem_;
  const Layout& layout_;
  AdiScheme scheme_;
  GridSize size_;
};

/// The control shares the target's steps, and its nodes too unless they are made for a barrier.
Layout layout_of_control(const Problem& problem, const Problem& twin, const Layout& target) {
  if (problem.product.barriers.empty()) return target;
  Layout layout = layout_of(twin);
  layout.periods = target.periods;
  return layout;
}

void warn_if_coarse(const Problem& problem, const FiniteDifference& method, double price,
                    double at_half_size, Result& result) {
  const double allowed = 0.01 * std::abs(price) + 1.5e-4 * problem.scale();
  const double excess = std::abs(price - at_half_size) / allowed;
  const bool is_tiny = method.points < 12 || method.second_points.value_or(4) < 4;
  if (excess <= 1 && !is_tiny) return;
  const double factor = std::max(std::ceil(std::sqrt(2 * excess)), 2.0);
  result.warnings.push_back(
      {"coarse", "method.points",
       "The grid is too coarse: one of half the size gives " + to_text(at_half_size, 4) + ". " +
           (factor < 10 ? "Multiply its steps and points by " + to_text(factor) + " or more."
                        : std::string("Use more steps and points, or another method."))});
}

/// Gamma is the first Greek that a coarse grid spoils.
bool have_like_gammas(const Problem& problem, const Reading& one, const Reading& other) {
  const auto are_alike = [&](double gamma, double other_gamma, double spot) {
    return std::abs(gamma - other_gamma) <=
           0.2 * std::abs(gamma) + 0.05 * problem.scale() / (spot * spot);
  };
  for (std::size_t asset = 0; asset < one.asset_greeks.size(); ++asset) {
    if (!are_alike(one.asset_greeks[asset].gamma, other.asset_greeks[asset].gamma,
                   problem.market.assets[asset].spot)) {
      return false;
    }
  }
  return !one.greeks.gamma ||
         are_alike(*one.greeks.gamma, *other.greeks.gamma, problem.market.spot);
}

void check_size(const Problem& problem, const FiniteDifference& method) {
  const Layout layout = layout_of(problem);
  const double runs = (method.control.kind == Control::none ? 1.2 : 2.2) * (problem.greeks ? 2 : 1);
  const auto cost_at = [&](const FiniteDifference& sized, double factor) {
    return cost_of(problem, layout, size_of(problem, layout, sized, factor));
  };
  const bool by_second = method.second_points.value_or(0) > method.points;
  const char* points_field = by_second ? "method.secondPoints" : "method.points";
  const bool fitted = is_fitted(method.control);
  const double largest = fitted ? std::max(1.0 * method.control.fit_to / method.steps, 1.0) : 1;
  if (cost_at(method, largest).nodes > most_nodes) {
    throw InputError(cost_at(method, 1).nodes > most_nodes ? points_field : "method.fitTo",
                     "A grid in two factors may have at most " + to_text(most_nodes, 9) +
                         " nodes, which is method.points times method.secondPoints.");
  }
  const int points = by_second ? *method.second_points : method.points;
  const bool by_steps = method.steps >= points;
  check_work(by_steps ? "method.steps" : points_field, by_steps ? 1 : 2,
             by_steps ? method.steps : points, [&](int size) {
               FiniteDifference sized = method;
               (by_steps ? sized.steps : by_second ? *sized.second_points : sized.points) = size;
               return runs * cost_at(sized, 1).work;
             });
  if (!fitted) return;
  check_work("method.fitTo", method.control.fit_from + 1, method.control.fit_to, [&](int last) {
    double work = runs * cost_at(method, 1).work;
    for (int steps = method.control.fit_from; steps <= last; ++steps) {
      work += 2 * cost_at(method, 1.0 * steps / method.steps).work;
    }
    return work;
  });
}

}  // namespace

void check_supported(const Problem& problem, const FiniteDifference& method) {
  const auto require = [](bool holds, const char* field, const char* complaint) {
    if (!holds) Path{nullptr, field}.reject(std::string(complaint) + " on a grid in two factors");
  };
  if (problem.market.assets.size() == 1) {
    throw InputError("method.kind", "A finite-difference grid takes baskets of two assets.");
  }
  require(method.scheme == Scheme::crank_nicolson || method.scheme == Scheme::implicit,
          "method.scheme", R"(must be "crank-nicolson" or "implicit")");
  require(method.grid == Grid::log, "method.grid", R"(must be "log")");
  require(!method.textbook.value_or(false), "method.textbook", "must be false");
  check_control(problem, method.control);
  check_size(problem, method);
}

Result price(const Problem& problem, const FiniteDifference& method, Recorder* recorder) {
  const bool controlled = method.control.kind != Control::none;
  const Problem twin = controlled ? european_twin(problem) : problem;
  const Layout layout = layout_of(problem);
  const Layout control_layout = controlled ? layout_of_control(problem, twin, layout) : layout;
  Reading target;
  Reading control;
  const auto run_at_size = [&](int steps, RunPurpose purpose) {
    const bool is_asked = purpose == RunPurpose::price;
    const bool greeks = is_asked && problem.greeks;
    const Reading plain =
        NamedGrid(problem, layout, method, steps).read(greeks, is_asked ? recorder : nullptr);
    const Reading european =
        controlled ? NamedGrid(twin, control_layout, method, steps).read(greeks) : Reading{};
    if (is_asked) {
      target = plain;
      control = european;
    }
    return LatticeRun{{plain.price}, {european.price}};
  };
  Result result = price_with_control(problem, method.control, method.steps, run_at_size, recorder);
  const Reading half = NamedGrid(problem, layout, method, method.steps).read_at_half_size();
  warn_if_coarse(problem, method, target.price, half.price, result);
  if (!problem.greeks) return result;
  if (result.warnings.empty() && !have_like_gammas(problem, target, half)) {
    result.warnings.push_back({"rough-greeks", "greeks",
                               "The Greeks of this grid are rough: one of half the size has a very "
                               "different gamma. Use a larger grid or auto for them."});
  }
  if (controlled) {
    result.plain_greeks = target.greeks;
    correct_greeks(target, result.control->coefficient, exact_reading(twin), control);
  }
  result.greeks = target.greeks;
  result.asset_greeks = target.asset_greeks;
  return result;
}

}  // namespace variate::finite_difference::two_factor
