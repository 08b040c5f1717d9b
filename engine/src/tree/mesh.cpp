#include "tree/mesh.hpp"

#include <algorithm>
#include <cmath>

#include "tree/soundness.hpp"
#include "tree/window.hpp"

namespace variate::tree {

Mesh::Mesh(const Setting& setting, const Tree& method, int steps, bool with_greeks)
    : setting_(setting),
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
  set_rows();
}

bool Mesh::is_uneventful_until(int step) const {
  if (step > (refined_ ? steps() - 1 : steps())) return false;
  const auto& payments = setting_.underlying.payments();
  return (events_.empty() || events_.front().step > step) &&
         (payments.empty() || payments.front().time > time(step) + same_date);
}

Move Mesh::move(int step) const { return moves_[moves_.size() == 1 ? 0 : step]; }

void Mesh::set_weights() {
  const int count = setting_.has_equal_steps() ? 1 : steps();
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

void Mesh::set_rows() {
  const double start = setting_.underlying.initial_state();
  // In a binomial tree's odd steps the pivot lies half a spacing under the middle.
  const double odd_factor = branches() == 2 ? std::exp(-0.5 * branching_.spacing()) : 1;
  Window window(*this);
  auto event = events_.begin();
  Nodes rungs{0, 0};
  double centre = start;
  for (int step = 0; step <= steps(); ++step) {
    if (step > 0) {
      const Move last = move(step - 1);
      window.advance(last);
      if (last.shift != 0) centre = start * std::exp(window.middle());
    }
    for (; event != events_.end() && event->step == step; ++event) {
      if (event->kind == Event::Kind::drop) window.allow_for_drop(event->drop / start);
    }
    const Nodes reached = window.reached();
    rows_[step] = {step % 2 == 0 ? centre : centre * odd_factor, window.without_worthless(reached)};
    rungs = {std::min(rungs.first, reached.first - pivot(step)),
             std::max(rungs.last, reached.last - pivot(step))};
    all_nodes_ = {std::min(all_nodes_.first, reached.first),
                  std::max(all_nodes_.last, reached.last)};
  }
  set_ladder(rungs);
}

void Mesh::set_ladder(Nodes rungs) {
  ladder_origin_ = -rungs.first;
  // One spare rung lets the loops work in pairs.
  ladder_.resize(rungs.last - rungs.first + 2);
  for (int rung = rungs.first; rung <= rungs.last + 1; ++rung) {
    ladder_[ladder_origin_ + rung] = std::exp(rung * branching_.spacing());
  }
}

}  // namespace variate::tree
