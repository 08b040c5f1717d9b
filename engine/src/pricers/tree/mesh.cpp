#include "pricers/tree/mesh.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/tree/soundness.hpp"
#include "pricers/tree/window.hpp"

namespace variate::tree {

Mesh::Mesh(const Setting& setting, const Tree& method, int steps, bool with_greeks)
    : setting_(setting),
      steps_(steps),
      branching_(setting, method.lattice, steps),
      smoothed_(method.smoothing),
      refined_(method.smoothing || method.lattice == Lattice::adaptive_mesh),
      times_(equal_variance_times(setting.variance, setting.maturity, steps)),
      events_(
          place_events(setting.problem, setting.underlying, times_, refined_ ? steps - 1 : steps)),
      rows_(steps + 1) {
  set_weights();
  // Negative probabilities magnify the farthest nodes, so none can be left out.
  constexpr int most_unsound_steps = 5000;
  if (!sound_ && steps > most_unsound_steps) refuse_unsound(setting, method.lattice, steps);
  starts_early_ = with_greeks && (method.extended || !is_uneventful_until(4 - branches()));
  set_bases();
  set_nodes();
}

bool Mesh::is_uneventful_until(int step) const {
  if (step > (refined_ ? steps() - 1 : steps())) return false;
  const auto& payments = setting_.underlying.payments();
  return (events_.empty() || events_.front().step > step) &&
         (payments.empty() || payments.front().time > time(step) + same_date);
}

void Mesh::set_weights() {
  const int count = setting_.has_equal_steps() ? 1 : steps();
  step_mask_ = count == 1 ? 0 : -1;
  moves_.resize(count);
  weights_.resize(count);
  for (int step = 0; step < count; ++step) {
    moves_[step] = branching_.move(setting_.underlying.carry(time(step), time(step + 1)));
    sound_ = sound_ && moves_[step].is_sound();
    const double discount = setting_.underlying.discount(time(step), time(step + 1));
    weights_[step] = moves_[step].probabilities;
    for (double& weight : weights_[step]) weight *= discount;
  }
}

void Mesh::set_bases() {
  const double start = setting_.underlying.initial_state();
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
  // The window's edges are smooth, so they are found at intervals and joined by straight lines.
  const int interval =
      setting_.has_equal_steps() && !setting_.underlying.has_spot_dividends() ? 16 : 1;
  Window window(*this);
  auto event = events_.begin();
  Nodes rungs{0, 0};
  for (int from = -1, step = 0; from < steps_;
       from = step, step = std::min(step + interval, steps_)) {
    if (step > 0) window.advance(move(from), step - from);
    for (; event != events_.end() && event->step <= step; ++event) {
      if (event->kind == Event::Kind::drop) window.allow_for_drop(event->drop);
    }
    const Nodes reached = window.reached();
    rows_[step].nodes = window.without_worthless(reached);
    if (step > 0) join_nodes(from, step);
    rungs = rungs.including({reached.first - pivot(step), reached.last - pivot(step)});
    all_nodes_ = all_nodes_.including(reached);
  }
  // Spare rungs allow for the rounding of the lines, and for loops that work in pairs.
  set_ladder({rungs.first - 2, rungs.last + 3});
}

void Mesh::join_nodes(int from, int to) {
  // In 16ths of a node, rounded outward.
  const Nodes start = rows_[from].nodes;
  const Nodes end = rows_[to].nodes;
  const int first_pace = 16 * (end.first - start.first) / (to - from);
  const int last_pace = 16 * (end.last - start.last) / (to - from);
  for (int gone = 1; gone < to - from; ++gone) {
    rows_[from + gone].nodes = {start.first + (gone * first_pace >> 4),
                                start.last + ((gone * last_pace + 15) >> 4)};
  }
}

void Mesh::set_ladder(Nodes rungs) {
  ladder_origin_ = -rungs.first;
  ladder_.resize(rungs.last - rungs.first + 1);
  for (int rung = rungs.first; rung <= rungs.last; ++rung) {
    ladder_[ladder_origin_ + rung] = std::exp(rung * branching_.spacing());
  }
}

}  // namespace variate::tree
