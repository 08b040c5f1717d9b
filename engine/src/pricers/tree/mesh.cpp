#include "pricers/tree/mesh.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/tree/diagnostics.hpp"
#include "pricers/tree/truncation.hpp"

namespace variate::tree {

Mesh::Mesh(const Inputs& inputs, const Tree& method, int steps)
    : inputs_(inputs),
      steps_(steps),
      branching_(inputs, method.lattice, steps),
      smoothed_(method.smoothing),
      refined_(method.smoothing || method.lattice == Lattice::adaptive_mesh),
      times_(equal_variance_times(inputs.variance, inputs.maturity, steps)),
      events_(place_events(inputs.events, times_, refined_ ? steps - 1 : steps)),
      rows_(steps + 1) {
  set_weights();
  // Negative probabilities magnify the farthest nodes, so none can be left out.
  constexpr int most_steps_untruncated = 5000;
  if (!valid_probabilities_ && steps > most_steps_untruncated)
    refuse_invalid_probabilities(inputs, method.lattice, steps);
  starts_early_ = method.extended || !has_no_events_until(4 - branches());
  set_bases();
  set_nodes();
}

bool Mesh::has_no_events_until(int step) const {
  if (step > (refined_ ? steps() - 1 : steps())) return false;
  const auto& payments = inputs_.underlying.payments();
  return (events_.empty() || events_.front().step > step) &&
         (payments.empty() || payments.front().time > time(step) + same_date);
}

void Mesh::set_weights() {
  const int count = inputs_.has_equal_steps() ? 1 : steps();
  step_mask_ = count == 1 ? 0 : -1;
  moves_.resize(count);
  weights_.resize(count);
  for (int step = 0; step < count; ++step) {
    moves_[step] = branching_.move(inputs_.underlying.carry(time(step), time(step + 1)));
    valid_probabilities_ = valid_probabilities_ && moves_[step].has_valid_probabilities();
    const double discount = inputs_.underlying.discount(time(step), time(step + 1));
    weights_[step] = moves_[step].probabilities;
    for (double& weight : weights_[step]) weight *= discount;
  }
}

void Mesh::set_bases() {
  const double start = inputs_.underlying.initial_state();
  // In a binomial tree's odd steps the pivot lies half a spacing under the middle.
  const double odd_factor = branches() == 2 ? std::exp(-0.5 * branching_.spacing()) : 1;
  double middle = 0;
  double centre = start;
  for (int step = 0; step <= steps_; ++step) {
    rows_[step].base = step % 2 == 0 ? centre : centre * odd_factor;
    if (step == steps_ || move(step).shift == 0) continue;
    middle += move(step).shift;
    centre = start * std::exp(middle);
  }
}

void Mesh::set_nodes() {
  // The edges of the truncated tree are smooth, so they are found at intervals and joined by
  // straight lines.
  const int interval =
      inputs_.has_equal_steps() && !inputs_.underlying.has_spot_dividends() ? 16 : 1;
  Truncation truncation(*this);
  auto event = events_.begin();
  Nodes powers{0, 0};
  for (int from = -1, step = 0; from < steps_;
       from = step, step = std::min(step + interval, steps_)) {
    if (step > 0) truncation.advance(move(from), step - from);
    for (; event != events_.end() && event->step <= step; ++event) {
      if (event->dividend) truncation.allow_for_cash_dividend(event->fall);
    }
    const Nodes reached = truncation.reached();
    rows_[step].nodes = truncation.without_worthless(reached);
    if (step > 0) join_nodes(from, step);
    powers = powers.including({reached.first - pivot(step), reached.last - pivot(step)});
    all_nodes_ = all_nodes_.including(reached);
  }
  // Spare powers allow for the rounding of the lines, and for loops that work in pairs.
  set_ratios({powers.first - 2, powers.last + 3});
}

void Mesh::join_nodes(int from, int to) {
  // In 16ths of a node, rounded outward.
  const Nodes start = rows_[from].nodes;
  const Nodes end = rows_[to].nodes;
  const int first_drift = 16 * (end.first - start.first) / (to - from);
  const int last_drift = 16 * (end.last - start.last) / (to - from);
  for (int gone = 1; gone < to - from; ++gone) {
    rows_[from + gone].nodes = {start.first + (gone * first_drift >> 4),
                                start.last + ((gone * last_drift + 15) >> 4)};
  }
}

void Mesh::set_ratios(Nodes powers) {
  ratio_origin_ = -powers.first;
  ratios_.resize(powers.last - powers.first + 1);
  for (int power = powers.first; power <= powers.last; ++power) {
    ratios_[ratio_origin_ + power] = std::exp(power * branching_.spacing());
  }
}

}  // namespace variate::tree
