#pragma once

#include <array>
#include <optional>
#include <vector>

#include "pricers/finite_difference/time_grid.hpp"
#include "pricers/finite_difference/two_factor/axis.hpp"
#include "pricers/finite_difference/two_factor/scheme/adi_stepper.hpp"

namespace variate::finite_difference::two_factor {

/// How the first axis measures two assets: as a sum of their log returns, with these weights.
struct BasketFrame {
  std::array<double, 2> direction{};
  /// Whether the axis stays put, to keep a node where the two amounts are equal. Otherwise it
  /// follows their drift.
  bool is_pinned = false;
};

/// What the grids of every size have in common, for one problem.
struct Layout {
  AxisShape first;
  AxisShape second;
  /// Set where the first axis is shaped in ln(price − offset), and the nodes are prices.
  std::optional<double> price_offset{};
  /// Whether the second is shaped in the logarithm of its nodes.
  bool is_second_logarithmic = false;
  /// The nodes of the first axis at which the value has a kink today, in order.
  std::vector<double> kinks{};
  BasketFrame frame{};
  /// For each axis, a cluster that would make it very fine at today's point.
  std::array<Cluster, 2> around_today{};

  /// The time from one event to the next.
  struct Period {
    double start;
    double end;
    /// How long before the next kink or jump in the value it ends.
    double age;
    /// Its steps, as a share of those that a life with no dates would have.
    double share;
    double fewest_steps;
    /// Whether the steps shorten again towards its start. Long steps leave ripples beside an
    /// exercise boundary, which matter only if they last until today.
    bool is_eased = false;
  };
  std::vector<Period> periods{};
};

struct GridSize {
  int points;
  int second_points;
  /// For a period whose share is 1.
  double steps;
  /// Splits every interval and step into this many.
  int refinement = 1;
  /// Intervals added beyond each free end.
  int margin = 0;
  /// In any one period.
  int fewest_steps = 1;
};

struct TwoFactorGrid {
  std::vector<double> first;
  std::vector<double> second;
  /// From today to maturity.
  std::vector<double> times;
  std::vector<double> kinks;
  BasketFrame frame;
  AdiScheme scheme = AdiScheme::modified_craig_sneyd;

  [[nodiscard]] bool holds(std::array<double, 2> point) const {
    return point[0] >= first.front() && point[0] <= first.back() && point[1] >= second.front() &&
           point[1] <= second.back();
  }
  /// The ends of the steps that take a segment back to its start, the latest first.
  [[nodiscard]] std::vector<double> steps_through(const Segment& segment) const;
};

/// A lognormal asset with the same dates, dividends and payoff, from which a grid in two factors
/// reads them. For a basket it is the first asset.
GridProblem one_factor_view(const Problem& problem, std::optional<PriceRange> range = {});

Layout layout_of(const Problem& problem);

TwoFactorGrid make_grid(const Layout& layout, const GridSize& size);

/// What valuing the problem on such a grid costs, in WorkBudget's units, and how many nodes it has.
struct GridCost {
  double work;
  double nodes;
};
GridCost cost_of(const Problem& problem, const Layout& layout, const GridSize& size);

}  // namespace variate::finite_difference::two_factor
