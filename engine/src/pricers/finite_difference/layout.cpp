#include "pricers/finite_difference/layout.hpp"

#include <algorithm>
#include <limits>

#include "pricers/finite_difference/mesh.hpp"
#include "pricers/finite_difference/reach.hpp"

namespace variate::finite_difference {
namespace {

/// Any narrower, and rounding would merge the nodes.
constexpr double least_deviation = 1e-7;
constexpr double unbounded = std::numeric_limits<double>::infinity();

/// Lays out the spans from `first` to `last`.
class StageBuilder {
 public:
  StageBuilder(const Terms& terms, const Timeline& timeline, const Reach& reach, std::size_t first,
               std::size_t last, double deviation)
      : terms_(terms),
        timeline_(timeline),
        reach_(reach),
        last_(last),
        stage_{.first_span = first, .deviation = deviation} {}

  Stage build(const LogGrid& grid) && {
    choose_pin();
    if (!stage_.pin && grid.follows_drift) follow_drift();
    stage_.nodes = make_nodes(shape(grid), grid.points, grid.refinement);
    return std::move(stage_);
  }

 private:
  [[nodiscard]] double start_state(double price) const {
    return timeline_[stage_.first_span].start_map.state(price);
  }

  /// All that the band covers during the stage, as log nodes.
  [[nodiscard]] Band sweep(double deviation) const {
    Band swept{unbounded, -unbounded};
    for (std::size_t index = stage_.first_span; index <= last_; ++index) {
      const Span& span = timeline_[index];
      // Just before any dividend there.
      const double end = span.end - 2 * same_date;
      for (const double time : {std::min(span.start, end), end}) {
        const Band band = reach_.at(time, deviation);
        const double moved = std::log(stage_.stretch(timeline_, index, time));
        swept = {std::min(swept.low, band.low - moved), std::max(swept.high, band.high - moved)};
      }
    }
    return swept;
  }

  /// An escrow can carry a price down to a state of 0, where no node can follow.
  [[nodiscard]] bool can_pin(double price) const {
    constexpr double most_stretch = 20;
    const double first = start_state(price);
    const double last = timeline_[last_].map_at(timeline_[last_].end).state(price);
    return first > 0 && last < most_stretch * first && first < most_stretch * last;
  }

  void choose_pin() {
    const Band band = sweep(stage_.deviation);
    std::optional<double> pin;
    if (terms_.has_continuous_barrier() && can_pin(terms_.barrier->level)) {
      stage_.pin = terms_.barrier->level;
      const Band pinned = sweep(stage_.deviation);
      const double level = std::log(start_state(*stage_.pin));
      if (terms_.barrier->is_up() ? level < pinned.high : level > pinned.low) {
        pin = stage_.pin;
      }
    }
    double nearest = 0.5 * (band.high - band.low);
    for (const Terms::Corner& corner : terms_.corners) {
      if (!can_pin(corner.price)) continue;
      const double distance =
          std::abs(std::log(start_state(corner.price)) - 0.5 * (band.low + band.high));
      if (distance >= nearest) continue;
      nearest = distance;
      pin = corner.price;
    }
    stage_.pin = pin;
  }

  void follow_drift() {
    double moved = 0;
    for (std::size_t index = stage_.first_span; index <= last_; ++index) {
      const Span& span = timeline_[index];
      const double resolved = resolved_drift * span.variance / stage_.deviation;
      const double speed = span.carry - std::clamp(span.carry, -resolved, resolved);
      stage_.motions.push_back({moved, speed});
      moved += speed * span.length();
    }
  }

  [[nodiscard]] MeshShape shape(const LogGrid& grid) const {
    const Band band = sweep(stage_.deviation);
    // Drops may leave nothing but a state of 0, or nothing on the living side of the barrier.
    const double least_width = std::min(stage_.deviation, 1.0);
    MeshShape mesh{std::exp(band.low), std::exp(std::max(band.high, band.low + least_width))};
    if (stage_.pin && terms_.barrier) {
      const double level = start_state(*stage_.pin);
      if (terms_.barrier->is_up()) {
        mesh = {std::min(mesh.low, level * std::exp(-least_width)), level};
      } else {
        mesh = {level, std::max(mesh.high, level * std::exp(least_width))};
      }
    }
    if (stage_.pin) {
      for (const Terms::Corner& corner : terms_.corners) {
        mesh.anchors.push_back(start_state(corner.price));
      }
    } else if (stage_.first_span == 0 && grid.crowding == 0) {
      mesh.on_node = terms_.underlying.initial_state();
    }
    if (grid.crowding > 0) {
      const Band path = sweep(0);
      const double middle = 0.5 * (path.low + path.high);
      mesh.centre = std::clamp(std::exp(middle), mesh.low, mesh.high);
      // Drops widen the band more than the deviation says.
      const double spread = std::min(stage_.deviation, 2.0);
      mesh.width = std::max({grid.crowding * spread, 0.5 * (path.high - path.low),
                             0.05 * std::min(band.high - middle, 30.0)});
    }
    return mesh;
  }

  const Terms& terms_;
  const Timeline& timeline_;
  const Reach& reach_;
  std::size_t last_;
  Stage stage_;
};

}  // namespace

double Stage::stretch(const Timeline& timeline, std::size_t span, double time) const {
  if (pin) {
    return timeline[span].map_at(time).state(*pin) / timeline[first_span].start_map.state(*pin);
  }
  if (motions.empty()) return 1;
  const Motion& motion = motions[span - first_span];
  const double moved = motion.start + motion.speed * (time - timeline[span].start);
  return moved == 0 ? 1 : std::exp(moved);
}

Layout lay_out(const Terms& terms, const Timeline& timeline, const LogGrid& grid) {
  const Reach reach(terms, grid.deviations);
  const double whole = std::max(terms.deviation(terms.maturity()), least_deviation);
  const auto deviation_by = [&](const Span& span) {
    constexpr double narrowest = 0.01;
    if (!grid.narrows) return whole;
    return std::max({terms.deviation(span.end), narrowest * whole, least_deviation});
  };
  const bool has_levels = terms.has_continuous_barrier() || !terms.corners.empty();
  Layout layout;
  std::size_t last = timeline.size() - 1;
  for (std::size_t first = last + 1; first-- > 0;) {
    const double deviation = deviation_by(timeline[last]);
    if (first > 0) {
      const Span& earlier = timeline[first - 1];
      const bool moves = earlier.date.drop > 0 || (earlier.date.dividend && has_levels);
      if (!moves && 3 * deviation_by(earlier) > deviation) continue;
    }
    layout.push_back(StageBuilder(terms, timeline, reach, first, last, deviation).build(grid));
    last = first - 1;
  }
  std::reverse(layout.begin(), layout.end());
  return layout;
}

Layout lay_out_prices(const Terms& terms, double top, int points, bool aligned) {
  Stage stage{.nodes = std::vector<double>(points + 1),
              .deviation = terms.deviation(terms.maturity())};
  const double spacing = top / points;
  for (int j = 1; j <= points; ++j) stage.nodes[j] = top * j / points;
  const Expression* formula = terms.payoff.expression();
  if (formula != nullptr && !std::isfinite((*formula)(0))) stage.nodes[0] = 0.25 * spacing;
  const auto align = [&](double price) {
    const double nearest = std::round(price / spacing);
    if (nearest > 0 && nearest < points) stage.nodes[static_cast<int>(nearest)] = price;
  };
  if (aligned && !terms.underlying.has_dividends()) {
    if (terms.has_continuous_barrier()) align(terms.barrier->level);
    for (const Terms::Corner& corner : terms.corners) align(corner.price);
  }
  return {stage};
}

}  // namespace variate::finite_difference
