#pragma once

#include <array>
#include <functional>
#include <vector>

#include "pricers/finite_difference/layout.hpp"
#include "pricers/finite_difference/stepper.hpp"

namespace variate::finite_difference {

/// What is rolled back, besides the exercise rights and the barrier that the terms give.
struct Claim {
  /// At maturity, by price. Empty means the payoff.
  std::function<double(double price)> final_value{};
  /// Past the barrier, by time and state after any dividend then. Required if there is a barrier.
  std::function<double(double time, double state)> knocked_value{};
  /// Rolls back only the excess over the European's closed form (Chiu, Dai and Lin, 2013).
  bool premium_only = false;
};

/// The payoff, with the rebate past any barrier.
Claim knock_out_claim(const Terms& terms);

/// The times, the nodes and the equations of one grid.
struct Plan {
  Timeline timeline;
  Layout layout;
  Equations equations = Equations::production;
};

/// A claim's values on a grid, on their way from maturity to today.
class Rollback {
 public:
  /// Called at every time level. At a date it sees the values just before it.
  using Observer = std::function<void(const Rollback&)>;

  /// Keeps references to the terms and the plan.
  Rollback(const Terms& terms, const Plan& plan, Claim claim, Observer observer = {});

  /// Stops just after any date at that time.
  void roll_to(double time);

  [[nodiscard]] double time() const { return time_; }
  [[nodiscard]] const PriceMap& price_map() const { return map_; }
  [[nodiscard]] double value_at(double state) const;
  [[nodiscard]] double price_of(int node) const { return map_.price(stretch_ * nodes()[node]); }
  /// The nodes in use, before any stretch, and their values.
  [[nodiscard]] Numbers live_nodes() const { return live(nodes()); }
  [[nodiscard]] Numbers live_values() const { return live(values_); }
  [[nodiscard]] int first_live_node() const { return low_; }
  [[nodiscard]] int last_live_node() const { return high_; }
  [[nodiscard]] double value_of(int node) const { return values_[node]; }
  [[nodiscard]] int last_node() const { return static_cast<int>(values_.size()) - 1; }
  [[nodiscard]] int nearest_node(double state) const;
  [[nodiscard]] bool is_on_date() const { return on_date_; }
  [[nodiscard]] bool can_exercise() const;
  [[nodiscard]] bool is_exercised(int node) const;
  /// Whether the barrier is being watched at this time level.
  [[nodiscard]] bool is_watching() const;
  /// The arithmetic so far, in plain steps of one node.
  [[nodiscard]] double work() const { return work_; }

 private:
  /// The value beyond an end of the mesh: level + share·(state/the end's state).
  struct Asymptote {
    double level = 0;
    double share = 0;
  };

  [[nodiscard]] const Span& span() const { return plan_.timeline[span_]; }
  [[nodiscard]] const Stage& stage() const { return plan_.layout[stage_]; }
  [[nodiscard]] const std::vector<double>& nodes() const { return stage().nodes; }
  [[nodiscard]] bool is_at_maturity() const { return span_ == plan_.timeline.size(); }
  [[nodiscard]] Numbers live(Numbers row) const { return row.subspan(low_, high_ - low_ + 1); }

  void cross_date();
  void restart();
  void take_step();
  [[nodiscard]] std::array<int, 2> find_live_nodes(Numbers points, PriceMap to_price) const;
  void follow_barrier();
  void refresh_floor();
  [[nodiscard]] Asymptote line_through(Numbers row, int end, int neighbour) const;
  double advance_edge(Asymptote& asymptote, int end, int neighbour);

  const Terms& terms_;
  const Plan& plan_;
  Claim claim_;
  Observer observer_;
  Stepper stepper_;

  std::size_t span_;
  std::size_t stage_;
  std::size_t run_ = 0;
  int steps_into_run_ = 0;
  /// Whether the span is used up, so that the date at its start comes next.
  bool span_done_ = true;
  /// Whether no step has been taken since the last date.
  bool on_date_ = false;
  double time_;
  PriceMap map_;
  double stretch_ = 1;

  std::vector<double> values_;
  /// The nodes in use. A continuous barrier holds the one at its end.
  int low_ = 0;
  int high_ = 0;
  Asymptote below_;
  Asymptote above_;
  Step last_step_;
  double discount_ = 1;
  double growth_ = 1;
  /// An American's exercise values, and the map from node to price that they were made for.
  std::vector<double> floor_;
  PriceMap floor_map_{0, 0};
  std::vector<char> exercised_on_date_;
  /// The variance since the last date that left a kink or a jump.
  double variance_since_break_ = 0;
  double work_ = 0;
};

}  // namespace variate::finite_difference
