// From a problem to the nodes and times of a grid of any size. The time steps are equal in the
// square root of the time to the next kink or jump, which both damps it and follows an exercise
// boundary at second order.

#include "pricers/finite_difference/two_factor/grid.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/finite_difference/two_factor/basket/basket.hpp"
#include "pricers/finite_difference/two_factor/variance/variance.hpp"

namespace variate::finite_difference::two_factor {
namespace {

bool leaves_kink(const Event& event, const Product& product) {
  return event.exercise || event.observation || event.stage_end ||
         (event.dividend && (product.is_american() || !product.barriers.empty()));
}

/// The fastest rate that a step must follow. Jumps are explicit, and on a basket's axes a price
/// grows at half its variance.
double pace_of(const Dynamics& dynamics) {
  if (const auto* jumps = dynamics.jumps_of<NormalJumps>()) return 2 * jumps->intensity;
  if (!dynamics.correlated_assets) return 0;
  const std::vector<double>& volatilities = dynamics.correlated_assets->volatilities;
  const double largest = std::max(volatilities[0], volatilities[1]);
  return 0.5 * largest * largest;
}

std::vector<Layout::Period> periods_of(const Problem& problem) {
  const TimeGrid segments = time_grid_of(one_factor_view(problem), schedule_of(problem));
  const double model_pace = pace_of(problem.dynamics);
  std::vector<Layout::Period> periods(segments.size());
  double kink = problem.maturity();
  for (std::size_t index = segments.size(); index-- > 0;) {
    const Segment& segment = segments[index];
    if (leaves_kink(segment.event, problem.product)) kink = segment.end;
    const double age = kink - segment.end;
    const double share = (std::sqrt(kink - segment.start) - std::sqrt(age)) / std::sqrt(kink);
    // The longest step is about twice the mean.
    const double pace =
        std::max({model_pace, 2 * std::abs(segment.rate), 2 * std::abs(segment.carry)});
    periods[index] = {segment.start, segment.end, age, share, 2 * pace * segment.length()};
  }
  periods.front().is_eased = problem.product.is_american();
  return periods;
}

double steps_in(const Layout::Period& period, const GridSize& size) {
  const double fewest = size.fewest_steps * std::max(std::ceil(period.fewest_steps), 1.0);
  return size.refinement * std::max(std::ceil(size.steps * period.share - 1e-6), fewest);
}

std::vector<double> times_of(const Layout& layout, const GridSize& size) {
  std::vector<double> times{0};
  for (const Layout::Period& period : layout.periods) {
    const auto count = static_cast<int>(steps_in(period, size));
    const double near = std::sqrt(period.age);
    const double far = std::sqrt(period.age + period.end - period.start);
    for (int step = count - 1; step > 0; --step) {
      const double share = 1.0 * step / count;
      const double slowing = period.is_eased ? share * share * (1 - share) : 0;
      const double root = near + (far - near) * (share + slowing);
      times.push_back(period.end + period.age - root * root);
    }
    times.push_back(period.end);
  }
  return times;
}

}  // namespace

std::vector<double> TwoFactorGrid::steps_through(const Segment& segment) const {
  // A shorter step would change nothing but by rounding.
  const double shortest = 1e-13 * times.back();
  std::vector<double> ends;
  double time = segment.end;
  for (auto next = std::lower_bound(times.begin(), times.end(), time); next != times.begin();) {
    --next;
    if (*next < segment.start + shortest) break;
    if (*next < time - shortest) ends.push_back(time = *next);
  }
  if (segment.start < time) ends.push_back(segment.start);
  return ends;
}

GridProblem one_factor_view(const Problem& problem, std::optional<PriceRange> range) {
  const Product& product = problem.product;
  return GridProblem({{.maturity = product.maturity,
                       .payoff = product.payoff,
                       .early_exercise = product.early_exercise},
                      product.basket ? market_of_asset(problem.market, 0) : problem.market,
                      {.volatility = 0.2}},
                     range);
}

Layout layout_of(const Problem& problem) {
  std::vector<Layout::Period> periods = periods_of(problem);
  Layout layout =
      problem.product.basket ? basket_layout(problem, periods) : variance_layout(problem, periods);
  layout.periods = std::move(periods);
  return layout;
}

TwoFactorGrid make_grid(const Layout& layout, const GridSize& size) {
  TwoFactorGrid grid{make_axis(layout.first, size.points, size.refinement, size.margin),
                     make_axis(layout.second, size.second_points, size.refinement, size.margin),
                     times_of(layout, size), layout.kinks, layout.frame};
  if (layout.is_second_logarithmic) {
    for (double& node : grid.second) node = std::exp(node);
  }
  if (!layout.price_offset) return grid;
  for (double& node : grid.first) node = *layout.price_offset + std::exp(node);
  // The logarithm has moved these by rounding.
  for (const double kink : layout.kinks) {
    const double slack = 1e-12 * (kink - *layout.price_offset);
    const auto node = std::lower_bound(grid.first.begin(), grid.first.end(), kink - slack);
    if (node != grid.first.end() && *node < kink + slack) *node = kink;
  }
  return grid;
}

GridCost cost_of(const Problem& problem, const Layout& layout, const GridSize& size) {
  constexpr double step_cost = 11;
  constexpr double exercise_cost = 12;
  constexpr double jump_cost = 25;
  constexpr double event_cost = 60;
  constexpr double axis_cost = 1500;
  const Product& product = problem.product;
  const double rows = size.refinement * (size.points + 1.0 + 2 * size.margin);
  const double columns = size.refinement * (size.second_points + 2.0 * size.margin) + 3;
  double steps = 0;
  for (const Layout::Period& period : layout.periods) steps += steps_in(period, size);
  const double events = static_cast<double>(layout.periods.size());
  const double per_event = event_cost + node_step_cost * work_of_payoff(product.payoff);
  const double per_step = step_cost + (problem.dynamics.jumps ? jump_cost : 0) +
                          (product.is_american() ? exercise_cost : 0);
  const bool has_twin = product.knock == Knock::in || product.first_stage;
  return {(has_twin ? 2 : 1) * rows * columns * (steps * per_step + events * per_event) +
              axis_cost * (rows + columns),
          rows * columns};
}

}  // namespace variate::finite_difference::two_factor
