#include "pricers/finite_difference/rollback.hpp"

#include <algorithm>
#include <utility>

#include "math/roots.hpp"
#include "pricers/finite_difference/crossing.hpp"

namespace variate::finite_difference {
namespace {

// Costs for each node, in plain steps.
constexpr double assembly_work = 3;
constexpr double general_exercise_work = 3;
constexpr double date_work = 40;

/// With no negative yield a vanilla's delta stays within ±1, so the exercise region is one run
/// from the end that is in the money.
std::optional<Tridiagonal::End> exercised_end_of(const Terms& terms, const Plan& plan,
                                                 const Claim& claim) {
  const auto negative_yield = [](const Span& span) { return span.carry > span.rate; };
  if (!terms.is_vanilla() || claim.premium_only ||
      std::any_of(plan.timeline.begin(), plan.timeline.end(), negative_yield)) {
    return {};
  }
  return terms.payoff.sign() < 0 ? Tridiagonal::End::low : Tridiagonal::End::high;
}

/// Raises the values to those of exercise, marks where it did, and adds the kinks to `breaks`.
void apply_exercise(const Crossing& crossing, Numbers states, std::span<double> values,
                    std::vector<char>& exercised, std::vector<double>& breaks) {
  const auto gain_at = [&](double state) {
    return crossing.exercised(state) - crossing.held(state);
  };
  Sample previous{};
  for (std::size_t j = 0; j < states.size(); ++j) {
    const double exercise = crossing.exercised(states[j]);
    const Sample here{states[j], exercise - values[j]};
    exercised[j] = static_cast<char>(here.value > 0);
    const bool beyond_rounding = std::abs(here.value - previous.value) > 1e-12 * std::abs(exercise);
    if (j > 0 && exercised[j] != exercised[j - 1] && beyond_rounding) {
      breaks.push_back(find_root(gain_at, previous, here, 1e-9 * (here.x - previous.x)));
    }
    values[j] = std::max(values[j], exercise);
    previous = here;
  }
}

}  // namespace

Claim knock_out_claim(const Terms& terms) {
  if (!terms.barrier) return {};
  const double rebate = terms.barrier->rebate;
  return {.knocked_value = [rebate](double /*time*/, double /*state*/) { return rebate; }};
}

Rollback::Rollback(const Terms& terms, const Plan& plan, Claim claim, Observer observer)
    : terms_(terms),
      plan_(plan),
      claim_(std::move(claim)),
      observer_(std::move(observer)),
      stepper_(plan.equations, exercised_end_of(terms, plan, claim_)),
      span_(plan.timeline.size()),
      stage_(plan.layout.size() - 1),
      time_(terms.maturity()),
      map_(terms.underlying.price_map(time_, Side::after)) {}

void Rollback::roll_to(double time) {
  while (time_ > time) {
    if (span_done_) {
      cross_date();
    } else {
      take_step();
      if (span_done_ && span_ > 0) continue;
    }
    if (observer_) observer_(*this);
  }
}

double Rollback::value_at(double state) const {
  if (is_at_maturity()) {
    if (claim_.premium_only) return 0;
    const double price = map_.price(state);
    return claim_.final_value ? claim_.final_value(price) : terms_.payoff(price);
  }
  return interpolate(live(nodes()), live(values_), state / stretch_);
}

int Rollback::nearest_node(double state) const {
  const double point = state / stretch_;
  const int cell = cell_of(nodes(), point);
  return point - nodes()[cell] < nodes()[cell + 1] - point ? cell : cell + 1;
}

bool Rollback::can_exercise() const {
  return terms_.american || (on_date_ && span().date.exercise);
}

bool Rollback::is_exercised(int node) const {
  if (on_date_ && exercised_on_date_[node] != 0) return true;
  return terms_.american && values_[node] <= floor_[node];
}

bool Rollback::is_watching() const {
  return terms_.has_continuous_barrier() || (on_date_ && span().date.observation);
}

void Rollback::cross_date() {
  // The far side of the date stays as it is for `value_at` until the near side is complete.
  const std::size_t next_span = span_ - 1;
  const Span& earlier = plan_.timeline[next_span];
  const std::size_t next_stage = stage().first_span > next_span ? stage_ - 1 : stage_;
  const double stretch = plan_.layout[next_stage].stretch(plan_.timeline, next_span, time_);
  std::vector<double> states = plan_.layout[next_stage].nodes;
  for (double& state : states) state *= stretch;

  const Crossing crossing(terms_, claim_, earlier, map_,
                          [this](double state) { return value_at(state); });
  const bool moved = is_at_maturity() || next_stage != stage_ || earlier.date.drop > 0;
  std::vector<double> values(states.size());
  for (int j = 0; j < std::ssize(states); ++j) {
    const bool kept = !moved && j >= low_ && j <= high_;
    values[j] = crossing.held(states[j], kept ? std::optional(values_[j]) : std::nullopt);
  }
  std::vector<double> breaks = crossing.known_breaks();
  exercised_on_date_.assign(states.size(), 0);
  if (crossing.allows_exercise())
    apply_exercise(crossing, states, values, exercised_on_date_, breaks);

  const PriceMap map = earlier.map_at(time_);
  const auto [low, high] = find_live_nodes(states, map);
  if (plan_.equations == Equations::production) {
    // A break that has not yet spread over a few cells would be sampled as badly as a new one.
    const double cells = 4 * std::log(states[high] / states[low + 1]) / (high - low);
    const bool unresolved = moved && !is_at_maturity() && variance_since_break_ < cells * cells;
    const int count = high - low + 1;
    smooth(Numbers(states).subspan(low, count), std::cref(crossing), breaks, unresolved,
           std::span(values).subspan(low, count));
    work_ += unresolved ? 3 * date_work * count : 0;
  }
  if (!breaks.empty()) variance_since_break_ = 0;
  work_ += (moved ? date_work : assembly_work) * static_cast<double>(states.size());

  values_ = std::move(values);
  span_ = next_span;
  stage_ = next_stage;
  stretch_ = stretch;
  map_ = map;
  low_ = low;
  high_ = high;
  run_ = 0;
  span_done_ = false;
  on_date_ = true;
  floor_map_ = {0, 0};
  refresh_floor();
  restart();
}

void Rollback::restart() {
  stepper_.restart(live(nodes()));
  below_ = line_through(values_, low_, low_ + 1);
  above_ = line_through(values_, high_, high_ - 1);
}

std::array<int, 2> Rollback::find_live_nodes(Numbers points, PriceMap to_price) const {
  const int last = static_cast<int>(points.size()) - 1;
  if (!terms_.has_continuous_barrier()) return {0, last};
  const bool up = terms_.barrier->is_up();
  const auto is_below = [&](double point) {
    return terms_.is_past_barrier(to_price.price(point)) != up;
  };
  const int below = static_cast<int>(std::partition_point(points.begin(), points.end(), is_below) -
                                     points.begin());
  if (up) return {0, std::clamp(below, 2, last)};
  return {std::clamp(below - 1, 0, last - 2), last};
}

/// Where no node can stay on the barrier, the nodes in use change as it passes them.
void Rollback::follow_barrier() {
  if (!terms_.has_continuous_barrier() || stage().pin) return;
  const auto [low, high] = find_live_nodes(nodes(), {map_.scale * stretch_, map_.shift});
  if (low == low_ && high == high_) return;
  for (int j = low; j < low_; ++j) values_[j] = values_[low_];
  for (int j = high; j > high_; --j) values_[j] = values_[high_];
  low_ = low;
  high_ = high;
  restart();
}

void Rollback::refresh_floor() {
  if (!terms_.american) return;
  const PriceMap map{map_.scale * stretch_, map_.shift};
  if (!claim_.premium_only && map.scale == floor_map_.scale && map.shift == floor_map_.shift)
    return;
  floor_map_ = map;
  const std::vector<double>& node = nodes();
  floor_.resize(node.size());
  if (terms_.is_vanilla()) {
    const double sign = terms_.payoff.sign();
    const double strike = terms_.payoff.strike();
    for (std::size_t j = 0; j < node.size(); ++j) floor_[j] = sign * (map.price(node[j]) - strike);
  } else {
    for (std::size_t j = 0; j < node.size(); ++j)
      floor_[j] = terms_.exercise_value(map.price(node[j]));
    work_ += terms_.payoff_work * static_cast<double>(node.size());
  }
  if (!claim_.premium_only) return;
  // Out of the money the floor is negative as it stands, and never binds.
  const EuropeanValue european(terms_.payoff, terms_.underlying, terms_.variance, time_);
  for (std::size_t j = 0; j < node.size(); ++j) {
    if (floor_[j] > 0) floor_[j] -= european(stretch_ * node[j]);
  }
}

Rollback::Asymptote Rollback::line_through(Numbers row, int end, int neighbour) const {
  const std::vector<double>& node = nodes();
  const double share = (row[end] - row[neighbour]) * (node[end] / (node[end] - node[neighbour]));
  return {row[end] - share, share};
}

double Rollback::advance_edge(Asymptote& asymptote, int end, int neighbour) {
  if (terms_.has_continuous_barrier() && terms_.is_past_barrier(price_of(end))) {
    return claim_.knocked_value(time_, stretch_ * nodes()[end]);
  }
  asymptote = {discount_ * asymptote.level, growth_ * asymptote.share};
  const double value = asymptote.level + asymptote.share;
  if (!terms_.american || value > floor_[end]) return value;
  asymptote = line_through(floor_, end, neighbour);
  return floor_[end];
}

void Rollback::take_step() {
  const Span& now = span();
  const Run& run = now.runs[run_];
  if (++steps_into_run_ == run.count) {
    steps_into_run_ = 0;
    span_done_ = ++run_ == now.runs.size();
  }
  time_ = span_done_ ? now.start : time_ - run.length;
  on_date_ = false;
  map_ = now.map_at(time_);
  const double later_stretch =
      std::exchange(stretch_, stage().stretch(plan_.timeline, span_, time_));
  const double motion =
      stage().pin ? std::log(later_stretch / stretch_) : stage().speed(span_) * run.length;
  const Step step{run.rule, run.length, now.rate * run.length, now.carry * run.length - motion,
                  now.variance * run.length};
  if (step != last_step_) {
    last_step_ = step;
    discount_ = std::exp(-step.interest);
    growth_ = std::exp(step.drift - step.interest);
    work_ += assembly_work * last_node();
  }
  follow_barrier();
  refresh_floor();
  const Edges edges{advance_edge(below_, low_, low_ + 1), advance_edge(above_, high_, high_ - 1)};
  stepper_.step(step, edges, floor_, std::span(values_).subspan(low_, high_ - low_ + 1));
  variance_since_break_ += step.variance;
  work_ += (terms_.american && !stepper_.knows_exercised_end() ? general_exercise_work : 1) *
           last_node();
}

}  // namespace variate::finite_difference
