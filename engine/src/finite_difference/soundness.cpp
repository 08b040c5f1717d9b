#include "finite_difference/soundness.hpp"

#include <algorithm>
#include <utility>

#include "contracts/terms.hpp"
#include "request/text.hpp"

namespace variate::finite_difference {
namespace {

std::string count_text(double count) { return to_text(std::ceil(count), 12); }

/// The width of the cell that holds a state, in the log state.
double cell_width(const Stage& stage, double state) {
  const int cell = cell_of(stage.nodes, state);
  const double width = stage.nodes[cell + 1] - stage.nodes[cell];
  return width / std::max(std::min(state, stage.nodes[cell + 1]), stage.nodes[cell]);
}

/// Calls visit(stage, span, drift) for every span, with the drift left to the differences.
template <class Visit>
void for_each_span(const Plan& plan, const Visit& visit) {
  std::size_t stage = 0;
  for (std::size_t span = 0; span < plan.timeline.size(); ++span) {
    if (stage + 1 < plan.layout.size() && plan.layout[stage + 1].first_span == span) ++stage;
    visit(plan.layout[stage], plan.timeline[span],
          plan.timeline[span].carry - plan.layout[stage].speed(span));
  }
}

class Inspector {
 public:
  Inspector(const Terms& terms, const Plan& plan, const FiniteDifference& method)
      : terms_(terms),
        plan_(plan),
        method_(method),
        state_(terms.underlying.initial_state()),
        deviation_(terms.deviation(terms.maturity())) {
    for (const Stage& stage : plan.layout) width_ = std::max(width_, cell_width(stage, state_));
  }

  std::vector<Warning> inspect() && {
    check_stability();
    check_points();
    check_steps();
    if (method_.grid == Grid::price) check_top();
    if (terms_.has_continuous_barrier()) check_barrier();
    return std::move(warnings_);
  }

 private:
  void check_stability() {
    if (method_.scheme != Scheme::explicit_) return;
    const double needed = stable_steps(terms_, plan_);
    if (method_.steps >= needed) return;
    warnings_.push_back({"unstable", "method.steps",
                         "The explicit scheme is unstable on this grid: errors grow at every step. "
                         "It is stable from " +
                             count_text(needed) + " steps, or with fewer points."});
  }

  /// The narrowest feature that the nodes must resolve, as a widest sound cell.
  void check_points() {
    double widest = std::min(0.5 * deviation_, 0.25);
    const char* reason = "the spread of the price";
    const auto tighten = [&](double width, const char* cause) {
      if (width >= widest) return;
      widest = width;
      reason = cause;
    };
    double drifted = 0;
    double ripple = 0;
    for_each_span(plan_, [&](const Stage& /*stage*/, const Span& span, double drift) {
      drifted += std::abs(drift) * span.length();
      ripple += std::max(std::abs(drift) * width_ - span.variance, 0.0) * span.length();
    });
    if (ripple > 0.01 * deviation_ * deviation_) {
      tighten(std::min(deviation_ * deviation_ / drifted, 0.5 * width_),
              "so much drift with so little volatility");
    }
    if (!terms_.observations.empty()) {
      tighten(deviation_ / std::sqrt(terms_.observations.size()), "the moves between observations");
    }
    if (width_ <= widest) return;
    const double needed = method_.points * width_ / widest;
    warnings_.push_back({"coarse", "method.points",
                         std::string("The prices are too far apart for ") + reason + ". " +
                             (needed < 1e6 ? "Use at least " + count_text(needed) + " points."
                                           : "Use another grid or method.")});
  }

  void check_steps() {
    double needed = 4;
    if (method_.scheme == Scheme::hopscotch) {
      // Like Du Fort and Frankel's, the scheme solves another equation unless Δt ≪ Δx.
      needed = std::max(needed, 4 * deviation_ / width_);
    }
    if (method_.steps >= needed) return;
    warnings_.push_back({"few-steps", "method.steps",
                         "The time steps are too long for this scheme on this grid. Use at least " +
                             count_text(needed) + " steps."});
  }

  void check_top() {
    const double top = plan_.layout.front().nodes.back();
    const auto& barrier = terms_.barrier;
    if (terms_.has_continuous_barrier() && barrier->barrier == BarrierType::up_and_out &&
        barrier->level <= top) {
      return;
    }
    // A path must reach the top and come back to a break for the linear edge to be wrong.
    const double carry = terms_.underlying.carry(0, terms_.maturity());
    double level = terms_.payoff.expression() != nullptr ? top : terms_.payoff.strike();
    if (barrier) level = std::max(level, barrier->level);
    const double round_trip = std::exp(4 * deviation_ + std::max(carry, 0.0));
    const double needed =
        level >= top ? state_ * round_trip : std::sqrt(state_ * level * round_trip);
    if (top >= needed) return;
    warnings_.push_back({"truncated", "method.maxSpot",
                         "The price may well pass the top of the grid. Use a maxSpot of at least " +
                             to_text(needed, 3) + ", or the log grid."});
  }

  void check_barrier() {
    const Barrier& barrier = *terms_.barrier;
    double miss = 0;
    for_each_span(plan_, [&](const Stage& stage, const Span& span, double /*drift*/) {
      const double level = span.start_map.state(barrier.level);
      if (stage.pin || level <= stage.nodes.front() || level >= stage.nodes.back()) return;
      const int cell =
          cell_of(stage.nodes, level * (is_up(barrier.barrier) ? 1 - 1e-12 : 1 + 1e-12));
      const double acting = stage.nodes[is_up(barrier.barrier) ? cell + 1 : cell];
      const double distance = std::abs(std::log(level / state_));
      if (distance > 4 * deviation_ + std::abs(span.carry) * terms_.maturity()) return;
      const double error =
          span.start_map.shift == 0 ? std::abs(acting / level - 1) : cell_width(stage, level);
      miss = std::max(miss, error / std::min(deviation_, distance));
    });
    if (miss < 0.005) return;
    std::string advice = "Use more points, or the log grid, which keeps a node on it.";
    if (method_.grid == Grid::log)
      advice = "Use at least " + count_text(method_.points * miss / 0.005) + " points.";
    const double cells =
        std::round(barrier.level / plan_.layout.front().nodes.back() * method_.points);
    if (method_.grid == Grid::price && !terms_.underlying.has_dividends() && cells > 0) {
      advice = "A maxSpot of " + to_text(barrier.level * method_.points / cells, 15) +
               " puts a node on it, and so does the log grid.";
    }
    warnings_.push_back(
        {"barrier-between-nodes", "method.points",
         "The barrier falls between two nodes, and acts as if it were on the farther. " + advice});
  }

  const Terms& terms_;
  const Plan& plan_;
  const FiniteDifference& method_;
  double state_;
  double deviation_;
  /// The widest cell at the spot, in the log state.
  double width_ = 0;
  std::vector<Warning> warnings_;
};

}  // namespace

double stable_steps(const Terms& terms, const Plan& plan) {
  const bool capped = terms.has_continuous_barrier() && !terms.underlying.has_dividends() &&
                      terms.barrier->barrier == BarrierType::up_and_out;
  double fastest = 0;
  const Stage* measured = nullptr;
  // The largest 1/Δx² of the stage.
  double sharpness = 0;
  for_each_span(plan, [&](const Stage& stage, const Span& span, double drift) {
    if (std::exchange(measured, &stage) != &stage) {
      const std::vector<double>& node = stage.nodes;
      sharpness = 0;
      for (std::size_t j = 1; j + 1 < node.size(); ++j) {
        if (capped && terms.is_past_barrier(node[j])) break;
        sharpness = std::max(sharpness,
                             node[j] / (node[j] - node[j - 1]) * node[j] / (node[j + 1] - node[j]));
      }
    }
    // A node's own weight must not be negative, and central differences must not outrun diffusion
    // for long enough to matter.
    const double squared = drift * drift;
    const double convection =
        plan.equations == Equations::production
            ? std::abs(drift) * std::sqrt(sharpness)
            : squared / std::max(span.variance, 1 / (terms.maturity() * sharpness));
    fastest = std::max({fastest, span.variance * sharpness, convection});
  });
  return std::ceil(fastest * terms.maturity() * (1 - 1e-12));
}

std::vector<Warning> find_flaws(const Terms& terms, const Plan& plan,
                                const FiniteDifference& method) {
  return Inspector(terms, plan, method).inspect();
}

}  // namespace variate::finite_difference
