#include "pricers/tree/path_layers.hpp"

#include "pricers/control/barrier_hedge.hpp"
#include "problem/work.hpp"
#include "variate/input_error.hpp"

namespace variate::tree {
namespace {

/// Given its number of averages, a tree this small keeps their whole range, as the textbook's does.
constexpr int most_steps_with_whole_ranges = 64;

/// Any other keeps this many deviations each way. The value is all but linear beyond.
constexpr double average_deviations = 4;

/// The chance of reaching a node, and the variance of the path state there.
struct Arrivals {
  double chance = 0;
  double variance = 0;
};

}  // namespace

PathLayers::PathLayers(const Mesh& mesh, const Tree& method)
    : mesh_(mesh),
      inputs_(mesh.inputs()),
      keeps_whole_ranges_(method.averages && mesh.steps() <= most_steps_with_whole_ranges) {
  add_layers();
  inputs_.product.average ? add_fixings() : add_observations();
  double weight = layers_.front().weight;
  for (PathLayer& layer : layers_) {
    for (const PathLayer::Reading& reading : layer.readings) weight += reading.weight;
    layer.weight = weight;
  }
  find_ranges(averages_of(method, mesh.steps()));
}

void PathLayers::add_layers() {
  auto event = mesh_.events().begin();
  for (int step = 0; step <= mesh_.steps(); ++step) {
    layers_.push_back({step});
    for (; event != mesh_.events().end() && event->step == step; ++event) {
      if (event->fall == 0) continue;
      layers_.push_back({step, event->fall});
      fall_times_.push_back(event->time);
      fall_steps_.push_back(step);
    }
  }
}

void PathLayers::add_observations() {
  const Product& product = inputs_.product;
  const Underlying& underlying = inputs_.underlying;
  start_ = product.past_extreme.value_or(underlying.spot());
  if (product.observations.empty()) {
    for (PathLayer& layer : layers_) {
      layer.readings = {{1, underlying.price_map(mesh_.time(layer.step), Side::before)}};
    }
  }
  for (const EventOnStep& event : mesh_.events()) {
    if (!event.observation) continue;
    add_reading(event.step, event.time, {1, underlying.price_map(event.time, Side::after)});
  }
  if (observes_maturity(product)) {
    layers_.back().readings.push_back({1, underlying.price_map(inputs_.maturity, Side::after)});
  }
}

void PathLayers::add_fixings() {
  const Product& product = inputs_.product;
  const RunningAverage& average = *product.average;
  double weight = 0;
  if (product.observations.empty()) {
    const double span = average.past_time + inputs_.maturity;
    weight = average.past_time / span;
    if (weight != 0) {
      start_ = weight * (average.geometric ? std::log(average.past_average) : average.past_average);
    }
    // One fixing in the middle of each stretch between steps and dividends: the trapezoid rule.
    std::vector<double> ends;
    for (int step = 0; step <= mesh_.steps(); ++step) ends.push_back(mesh_.time(step));
    for (const auto& payment : inputs_.underlying.payments()) {
      ends.insert(std::lower_bound(ends.begin(), ends.end(), payment.time), payment.time);
    }
    for (std::size_t end = 1; end < ends.size(); ++end) {
      add_fixing(0.5 * (ends[end - 1] + ends[end]), (ends[end] - ends[end - 1]) / span);
    }
  } else {
    const KnownFixings known = known_fixings(product, inputs_.underlying.spot());
    start_ = known.sum / known.terms;
    weight = 1 - static_cast<double>(product.observations.size()) / known.terms;
    for (const double date : product.observations) add_fixing(date, 1.0 / known.terms);
  }
  layers_.front().weight = weight;
}

/// Shares a fixing between the steps on either side, each of which reads the forward to its date.
void PathLayers::add_fixing(double time, double weight) {
  int step = 0;
  for (int after = mesh_.steps(); after - step > 1;) {
    const int middle = (step + after) / 2;
    (mesh_.time(middle) <= time ? step : after) = middle;
  }
  const PriceMap prices = inputs_.underlying.price_map(time, Side::after);
  const double length = mesh_.time(step + 1) - mesh_.time(step);
  const double later = length > 0 ? (time - mesh_.time(step)) / length : 1;
  for (const int side : {0, 1}) {
    const double share = side == 0 ? 1 - later : later;
    const double growth = std::exp(inputs_.underlying.carry(mesh_.time(step + side), time));
    if (share < 1e-12) continue;
    add_reading(step + side, time, {share * weight, {growth * prices.scale, prices.shift}});
  }
}

/// On the nearest layer to the step that follows just the "spot" dividends paid by `time`.
void PathLayers::add_reading(int step, double time, PathLayer::Reading reading) {
  const auto paid = static_cast<std::size_t>(
      std::upper_bound(fall_times_.begin(), fall_times_.end(), time + same_date) -
      fall_times_.begin());
  if (paid > 0) step = std::max(step, fall_steps_[paid - 1]);
  if (paid < fall_steps_.size()) step = std::min(step, fall_steps_[paid]);
  layers_[step + paid].readings.push_back(reading);
}

PathUpdate PathLayers::update(const PathLayer& layer, int node) const {
  const Product& product = inputs_.product;
  // Dividends can take the price to 0, which has no logarithm.
  const double least = 1e-8 * inputs_.underlying.spot();
  PathUpdate update;
  for (const auto& [weight, prices] : layer.readings) {
    const double price = prices.price(mesh_.state(layer.step, node));
    if (product.average) {
      update.added +=
          weight * (product.average->geometric ? std::log(std::max(price, least)) : price);
    } else if (product.extreme == RunningExtreme::highest) {
      update.floor = std::max(update.floor, price);
    } else {
      update.ceiling = std::min(update.ceiling, price);
    }
  }
  return update;
}

/// A dividend leads to the parabola through the three nodes around the price less the dividend.
Successors PathLayers::successors(const PathLayer& next, int node) const {
  const Nodes nodes = mesh_.nodes(next.step);
  if (next.fall == 0) {
    return {mesh_.branches(),
            {nodes.nearest(node), nodes.nearest(node + 1), nodes.nearest(node + 2)},
            mesh_.weights(next.step - 1)};
  }
  const double* const x = mesh_.ratios(next.step);
  const double at = std::max(x[node] - next.fall / mesh_.base(next.step), x[nodes.first]);
  const auto above = static_cast<int>(std::lower_bound(x + nodes.first, x + nodes.last, at) - x);
  const int from = std::clamp(above - 1, nodes.first, nodes.last - 2);
  Successors found{3, {from, from + 1, from + 2}, {1, 1, 1}};
  for (int one = 0; one < 3; ++one) {
    for (const int other : found.nodes) {
      if (other != from + one) found.weights[one] *= (at - x[other]) / (x[from + one] - x[other]);
    }
  }
  return found;
}

void PathLayers::find_ranges(int averages) {
  WorkBudget budget = WorkBudget::for_named_method();
  std::vector<Arrivals> before;
  const PathLayer* previous = nullptr;
  for (PathLayer& layer : layers_) {
    const auto [first, last] = mesh_.nodes(layer.step);
    const int count = last - first + 1;
    budget.spend(count *
                 work_per_node(inputs_.product.average ? averages : count, mesh_.branches()));
    if (!budget.affords(0)) {
      throw InputError("method.steps",
                       "These dividends spread the paths over too many nodes. Lower method.steps.");
    }
    layer.ranges.resize(count);
    std::vector<Arrivals> arrivals(count);
    const auto arrive = [&, lowest = first](int node, const PathRange& from, Arrivals more) {
      PathRange& range = layer.ranges[node - lowest];
      auto& [chance, variance] = arrivals[node - lowest];
      chance += more.chance;
      const double share = more.chance / chance;
      const double gap = from.typical - range.typical;
      variance = (1 - share) * (variance + share * gap * gap) + share * more.variance;
      range = {std::min(range.low, from.low), std::max(range.high, from.high),
               range.typical + share * gap};
    };
    if (previous == nullptr) arrive(0, {start_, start_, start_}, {1, 0});
    for (std::size_t index = 0; index < before.size(); ++index) {
      if (!previous->ranges[index].is_reached()) continue;
      const Successors next =
          successors(layer, mesh_.nodes(previous->step).first + static_cast<int>(index));
      for (int branch = 0; branch < next.count; ++branch) {
        const double chance = std::max(before[index].chance * next.weights[branch], 1e-300);
        arrive(next.nodes[branch], previous->ranges[index], {chance, before[index].variance});
      }
    }
    for (int index = 0; index < count; ++index) {
      PathRange& range = layer.ranges[index];
      if (!range.is_reached()) continue;
      const PathUpdate read = update(layer, first + index);
      range = {read(range.low), read(range.high), read(range.typical)};
      narrow(range, arrivals[index].variance);
    }
    before = std::move(arrivals);
    previous = &layer;
  }
}

/// The highest and lowest averages come from single paths, and move apart as the steps do.
void PathLayers::narrow(PathRange& range, double variance) const {
  const std::optional<RunningAverage>& average = inputs_.product.average;
  if (!average || keeps_whole_ranges_) return;
  const double mean = range.typical;
  double below = average_deviations * std::sqrt(variance);
  double above = below;
  if (!average->geometric && range.low > 0) {
    // A sum of prices is skewed, about as a lognormal of the same mean and variance is.
    const double log_variance = std::log1p(variance / mean / mean);
    const double reach = average_deviations * std::sqrt(log_variance);
    below = -mean * std::expm1(-reach - 0.5 * log_variance);
    above = mean * std::expm1(reach);
  }
  // A range that had all but closed would leave no slope to go on with.
  const double least = 1e-3 * (range.high - range.low);
  const double centre = std::clamp(mean, range.low, range.high);
  range.low = std::max(range.low, centre - std::max(below, least));
  range.high = std::min(range.high, centre + std::max(above, least));
}

}  // namespace variate::tree
