#include "pricers/spectral_elements/conditions.hpp"

#include "math/roots.hpp"

namespace variate::spectral {
namespace {

/// Far enough from an edge to read one side of it.
constexpr double beside = 1e-12;

}  // namespace

Conditions::Conditions(const Problem& problem, const Discretisation& discretisation,
                       Outcome& outcome)
    : product_(problem.product),
      discretisation_(discretisation),
      space_(discretisation.space),
      outcome_(outcome),
      states_(problem),
      alive_{1, space_.size() - 1} {
  outcome_.visits.resize(space_.elements().size());
  for (const BarrierLevel& barrier : product_.barriers) {
    (barrier.is_up() ? upper_ : lower_) = states_.place_of(barrier.level);
  }
  if (!product_.is_monitored_continuously()) return;
  // Of two nodes on a barrier, the inner one is alive.
  const std::vector<double>& places = space_.places();
  const auto first = std::lower_bound(places.begin(), places.end(), lower_) - places.begin();
  const auto last = std::upper_bound(places.begin(), places.end(), upper_) - places.begin();
  alive_ = {static_cast<int>(first) + 1, static_cast<int>(last) - 1};
}

Conditions::Function Conditions::paid_at(const Payoff& payoff, double time, Side side) const {
  return
      [&payoff, map = states_.at(time, side)](double x) { return payoff(map.price(std::exp(x))); };
}

Values Conditions::exercise_values(double time, Side side) const {
  Values values = space_.upper_samples(exercise_at(time, side));
  // No one takes 0 from an option that never pays less, and ripples about 0 would seem to.
  if (*std::min_element(values.begin(), values.end()) == 0) {
    std::replace(values.begin(), values.end(), 0.0, -HUGE_VAL);
  }
  return values;
}

Values Conditions::obstacle(double time, double end) const {
  const Side side = time < end - same_date ? Side::after : Side::before;
  Values values = exercise_values(time, side);
  const Payoff& payoff = product_.exercise_payoff();
  if (!payoff.is_vanilla()) return values;
  // Between dates, a call is exercised only where the yield on the share beats the interest on the
  // strike, and a put only where it does not.
  const double rate = states_.underlying().rate().rate_at(end - same_date);
  const double yield = states_.underlying().yield().rate_at(end - same_date);
  for (double& value : values) {
    if (!(yield * value + payoff.sign() * (yield - rate) * payoff.strike() > 0)) value = -HUGE_VAL;
  }
  return values;
}

void Conditions::note_boundary(int node, double share) {
  const std::vector<double>& places = space_.places();
  const Element& element = space_.element_at(0.5 * (places[node] + places[node + 1]));
  Visit& visit = outcome_.visits[&element - space_.elements().data()];
  visit = {std::min(visit.from, places[std::max(node - 1, 0)]),
           std::max(visit.to, places[std::min(node + 2, space_.size() - 1)]), visit.share + share};
}

/// Adds to the breaks the places at which exercise starts to pay.
Conditions::Function Conditions::exercised(const Function& held, double time,
                                           std::vector<double>& breaks) {
  const Values paid = exercise_values(time, Side::before);
  const bool may_take_nothing = std::isfinite(*std::min_element(paid.begin(), paid.end()));
  const Function gain = [=, payoff = exercise_at(time, Side::before)](double x) {
    const double taken = payoff(x);
    const double excess = taken - held(x);
    return taken != 0 || may_take_nothing ? excess : -std::abs(excess);
  };
  std::vector<double> points = space_.places();
  points.insert(points.end(), breaks.begin(), breaks.end());
  std::sort(points.begin(), points.end());
  int node = 0;
  for (std::size_t point = 1; point < points.size(); ++point) {
    const double from = points[point - 1] + beside;
    const double to = points[point] - beside;
    if (!(from < to) || from < space_.places().front() || to > space_.places().back()) continue;
    const Sample low{from, gain(from)};
    const Sample high{to, gain(to)};
    if ((low.value > 0) == (high.value > 0)) continue;
    breaks.push_back(find_root(gain, low, high, 1e-6 * (to - from)));
    while (space_.places()[node + 1] < from) ++node;
    note_boundary(node, 0.5 / (product_.early_exercise.dates.size() + 2));
  }
  if (product_.payoff.is_formula()) {
    breaks.insert(breaks.end(), discretisation_.payoff_breaks.begin(),
                  discretisation_.payoff_breaks.end());
  }
  outcome_.work += 600.0 * points.size();
  return [=](double x) { return held(x) + std::max(gain(x), 0.0); };
}

double Conditions::rebate_at(double x, const Function& payoff) const {
  const double rebate = (x <= lower_ ? product_.barriers.front() : product_.barriers.back()).rebate;
  return product_.is_american() ? std::max(rebate, payoff(x)) : rebate;
}

Conditions::Function Conditions::observed(const Function& alive, const Function& option,
                                          double time, Side side) {
  Function value = [this, alive, option, payoff = exercise_at(time, side)](double x) {
    if (!is_breached(x)) return alive(x);
    return product_.knock == Knock::in ? option(x) : rebate_at(x, payoff);
  };
  for (const double level : {lower_, upper_}) {
    if (level < space_.places().front() || level > space_.places().back()) continue;
    outcome_.largest_jump =
        std::max(outcome_.largest_jump, std::abs(value(level + beside) - value(level - beside)));
  }
  return value;
}

Layers Conditions::at_maturity(const Event& event) {
  const Function payoff = paid_at(product_.payoff, event.time, Side::after);
  std::vector<double> breaks;
  for (const double x : discretisation_.payoff_breaks) {
    breaks.push_back(x);
    if (product_.payoff.is_vanilla()) continue;
    outcome_.largest_jump =
        std::max(outcome_.largest_jump, std::abs(payoff(x + beside) - payoff(x - beside)));
    // A root is not smooth right up to its break.
    for (int layer = 1; layer < 10 && !product_.is_american(); ++layer) {
      for (const double side : {-1.0, 1.0}) {
        breaks.push_back(
            x + side * std::ldexp(space_.element_at(x + side * beside).width(), -2 * layer));
      }
    }
  }
  std::sort(breaks.begin(), breaks.end());
  Layers layers{space_.project(payoff, breaks), {}};
  if (product_.knock == Knock::in)
    layers.waiting.assign(space_.size(), product_.barriers.front().rebate);
  cross(event, layers);
  return layers;
}

// The date's conditions are composed as functions and projected once, since a projection leaves
// ripples about a jump that exercise would then cut.
void Conditions::cross(const Event& event, Layers& layers) {
  const bool continuous = product_.is_monitored_continuously();
  const bool knocks_in = product_.knock == Knock::in;
  Function option = [&](double x) { return space_.value_at(layers.option, x); };
  Function waiting = [&](double x) { return space_.value_at(layers.waiting, x); };
  Function& monitored = knocks_in ? waiting : option;
  std::vector<double> breaks;
  if (event.dividend) {
    if (event.observation || continuous)
      monitored = observed(monitored, option, event.time, Side::after);
    const PriceMap map = states_.across(event);
    if (map.scale != 1 || map.shift != 0) {
      for (Function* layer : {&option, &waiting}) {
        *layer = [map, after = *layer](double x) { return after(image_of(map, x)); };
      }
      for (const Element& element : space_.elements())
        breaks.push_back(source_of(map, std::exp(element.from)));
      breaks.push_back(source_of(map, std::exp(space_.places().back())));
    }
  }
  if (event.exercise || (event.dividend && product_.is_american()))
    option = exercised(option, event.time, breaks);
  if (continuous || (event.observation && !event.dividend))
    monitored = observed(monitored, option, event.time, Side::before);
  std::sort(breaks.begin(), breaks.end());
  layers = {space_.project(option, breaks), knocks_in ? space_.project(waiting, breaks) : Values{}};

  if (knocks_in || !continuous) return;
  // A node on a continuous barrier holds the rebate, not the mean of its two sides.
  const Function payoff = exercise_at(event.time, Side::before);
  if (lower_ >= space_.places().front())
    layers.option[alive_.begin - 1] = rebate_at(lower_, payoff);
  if (upper_ <= space_.places().back()) layers.option[alive_.end] = rebate_at(upper_, payoff);
}

}  // namespace variate::spectral
