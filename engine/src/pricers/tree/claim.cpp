#include "pricers/tree/claim.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "math/polynomial.hpp"
#include "pricers/analytic/european.hpp"

namespace variate::tree {
namespace {

/// Room above the last node for its children, and for loops that work four nodes at a time.
constexpr int spare_nodes = 8;

}  // namespace

Rollback::Rollback(const Mesh& mesh, const Payoff& payoff)
    : mesh_(mesh),
      step_(mesh.steps()),
      payoff_(payoff),
      storage_(mesh.all_nodes().last - mesh.all_nodes().first + spare_nodes),
      events_left_(mesh.events().size()) {
  values_ = storage_.data() - mesh.all_nodes().first;
}

void Rollback::start() {
  if (companion_ != nullptr) companion_->pay_at_maturity();
  pay_at_maturity();
  // A refined last step values the payoff afresh, so the nodes around it must hold no more.
  if (!mesh_.is_refined()) apply_events();
}

void Rollback::step_back() {
  if (companion_ != nullptr) companion_->discount_one_step();
  discount_one_step();
  apply_events();
}

void Rollback::pay_at_maturity() {
  const PriceMap prices = inputs().underlying.price_map(time(), Side::after);
  const double spot = inputs().underlying.spot();
  const auto [first, last] = nodes();
  for (int node = first; node <= last; ++node) {
    // Rounding must not decide which side of an at-the-money jump the middle node is on.
    const double price = prices.price(mesh_.state(step_, node));
    values_[node] = payoff(std::abs(price - spot) < 1e-14 * spot ? spot : price);
  }
  if (mesh_.is_refined() && !mesh_.is_smoothed()) {
    const double high = prices.price(mesh_.state(step_, last));
    const double low = std::max(prices.price(mesh_.state(step_, first)), 1e-200 * spot);
    if (low < high) breaks_ = payoff_.breaks(low, high);
    for (double& price : breaks_) price = prices.state(price);
  }
}

void Rollback::discount_one_step() {
  const Nodes parents = mesh_.nodes(step_ - 1);
  if (step_ == mesh_.steps() && mesh_.is_refined()) {
    scratch_.clear();
    for (int node = parents.first; node <= parents.last; ++node) {
      scratch_.push_back(Rollback::continuation(node));
    }
    std::copy(scratch_.begin(), scratch_.end(), values_ + parents.first);
  } else {
    const auto [first, last] = nodes();
    for (int node = parents.first; node < first; ++node) values_[node] = values_[first];
    for (int node = last + 1; node < parents.last + mesh_.branches(); ++node) {
      values_[node] = values_[last];
    }
    take_expectations(parents);
  }
  --step_;
}

double Rollback::continuation(int node) const {
  if (step_ == mesh_.steps()) {
    const double state = mesh_.state(step_ - 1, node);
    if (mesh_.is_smoothed()) return smoothed(mesh_.time(step_ - 1), state);
    if (has_fine_mesh(node)) return on_fine_mesh(state);
  }
  double total = 0;
  for (int branch = 0; branch < mesh_.branches(); ++branch) {
    total += mesh_.weights(step_ - 1)[branch] * value(node + branch);
  }
  return total;
}

double Rollback::smoothed(double time, double state) const {
  return EuropeanValue(payoff_, inputs().underlying, inputs().variance, time)(state);
}

/// Four fine steps span two coarse spacings each way, so four coarse nodes can see each break.
bool Rollback::has_fine_mesh(int node) const {
  const double middle = mesh_.state(step_ - 1, node) * std::exp(mesh_.move(step_ - 1).shift);
  return std::any_of(breaks_.begin(), breaks_.end(), [&](double state) {
    return std::abs(std::log(state / middle)) < 2 * mesh_.branching().spacing();
  });
}

/// Figlewski and Gao (1999): the last step again, as four steps at half the spacing.
double Rollback::on_fine_mesh(double state) const {
  constexpr int fine_steps = 4;
  const Underlying& underlying = inputs().underlying;
  const Move move = mesh_.move(step_ - 1);
  const double start = mesh_.time(step_ - 1);
  const double discount = std::pow(underlying.discount(start, time()), 1.0 / fine_steps);
  std::array<double, 2 * fine_steps + 1> fine{};
  for (int step = fine_steps; step > 0; --step) {
    const double share = static_cast<double>(step) / fine_steps;
    const PriceMap prices = underlying.price_map(start + share * (time() - start),
                                                 step == fine_steps ? Side::after : Side::before);
    for (int node = 0; node <= 2 * step; ++node) {
      const double growth = share * move.shift + 0.5 * (node - step) * mesh_.branching().spacing();
      const double price = prices.price(state * std::exp(growth));
      fine[node] = step == fine_steps ? payoff(price) : on_fine_node(price, fine[node]);
    }
    for (int node = 0; node <= 2 * (step - 1); ++node) {
      fine[node] = discount * (fine[node] + 4 * fine[node + 1] + fine[node + 2]) / 6;
    }
  }
  return fine[0];
}

/// Applies the step's events from the latest to the earliest, with the step's own time among them.
void Rollback::apply_events() {
  const std::vector<EventOnStep>& events = mesh_.events();
  bool stepped = false;
  for (; events_left_ > 0 && events[events_left_ - 1].step == step_; --events_left_) {
    const Event& event = events[events_left_ - 1];
    if (!stepped && event.time < time() - same_date) {
      on_step();
      stepped = true;
    }
    apply_event(event);
  }
  if (!stepped) on_step();
}

/// In the reverse of the order that `Event` gives.
void Rollback::apply_event(const Event& event) {
  const PriceMap before = inputs().underlying.price_map(event.time, Side::before);
  const PriceMap after = inputs().underlying.price_map(event.time, Side::after);
  const bool drops = event.dividend || before.scale != after.scale || before.shift != after.shift;
  if (event.stage_end) on_stage_end(event.time, after);
  if (event.exercise && !drops) on_exercise_date(before);
  if (event.observation) on_observation(event.time, after);
  if (event.dividend) {
    if (companion_ != nullptr) companion_->apply_cash_dividend(event.fall);
    apply_cash_dividend(event.fall);
  }
  if (event.exercise && drops) on_exercise_date(before);
}

/// Vellekoop and Nieuwenhuis (2006): the value before a dividend is read off the same row, lower
/// down, so that the tree still recombines. A cubic, since a straight line would add variance each
/// time.
void Rollback::apply_cash_dividend(double amount) {
  const auto [first, last] = nodes();
  const double* const x = mesh_.ratios(step_) + first;
  const double fall = amount / mesh_.base(step_);
  scratch_.assign(values_ + first, values_ + last + 1);
  const double* const y = scratch_.data();
  const int count = last - first + 1;
  int below = 0;
  for (int index = 0; index < count; ++index) {
    const double at = std::max(x[index] - fall, x[0]);
    while (below + 2 < count && x[below + 1] <= at) ++below;
    const int from = std::clamp(below - 1, 0, count - 4);
    const auto [least, most] = std::minmax(y[below], y[below + 1]);
    values_[first + index] =
        std::clamp(polynomial_through(x + from, y + from, 4, at).value, least, most);
  }
}

}  // namespace variate::tree
