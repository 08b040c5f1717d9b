// An exponential density forgets how far a jump has gone, so its integral at one node follows from
// that at the next (Toivanen, 2008). This is exact for values that are linear between the nodes,
// and so of second order.

#include "pricers/finite_difference/jumps/jump_integral.hpp"

#include <algorithm>
#include <cmath>

namespace variate::finite_difference {

JumpIntegral::JumpIntegral(const JumpMeasure& jumps, Numbers states, int coarse_nodes)
    : intensity_(jumps.intensity()),
      states_(states.begin(), states.end()),
      follows_bends_(jumps.exponentials.size() > 2),
      bends_(states.size()) {
  if (jumps.normal) normal_.emplace(*jumps.normal, states, coarse_nodes);
  for (const bool rises : {true, false}) {
    int lane = 0;
    for (const ExponentialJumps& side : jumps.exponentials) {
      if ((side.rate > 0) != rises) continue;
      if (lane == 0) {
        recursions_.emplace_back().rises = rises;
        recursions_.back().links.resize(states.size() - 1);
      }
      fill_lane(side, states, lane, recursions_.back());
      lane = 1 - lane;
    }
  }
}

void JumpIntegral::fill_lane(const ExponentialJumps& jumps, Numbers states, int lane,
                             Recursion& recursion) {
  const double rate = jumps.rate;
  const auto from_outside = [&](std::size_t depth) {
    return states[recursion.rises ? states.size() - 1 - depth : depth];
  };
  // The mean jump from the outermost node, in widths of the outermost cell.
  const double beyond = from_outside(0) / (rate - 1) / (from_outside(0) - from_outside(1));
  recursion.outer[lane] = jumps.intensity * (1 + beyond);
  recursion.inner[lane] = -jumps.intensity * beyond;
  for (std::size_t depth = 1; depth < states.size() && from_outside(depth) > 0; ++depth) {
    const double change = (from_outside(depth - 1) - from_outside(depth)) / from_outside(depth);
    const double width = std::log1p(change);
    // E[e^(power·jump)] over the jumps that end within the cell.
    const auto moment = [&](double power) {
      return power == rate ? rate * width
                           : rate / (power - rate) * std::expm1((power - rate) * width);
    };
    const double mass = moment(0);
    const double growth = moment(1);
    // The first two moments of the share of the cell that is crossed.
    const double first = (growth - mass) / change;
    const double second = (moment(2) - 2 * growth + mass) / (change * change);
    Link& link = recursion.links[depth - 1];
    link.carried[lane] = 1 - mass;
    link.own[lane] = jumps.intensity * (mass - first);
    link.next[lane] = jumps.intensity * first;
    link.bend[lane] = jumps.intensity * (second - first);
  }
}

/// Each cell takes the lesser curvature of its two ends, so that a kink stays a kink.
void JumpIntegral::find_bends(Numbers values) {
  double slope = (values[1] - values[0]) / (states_[1] - states_[0]);
  double below = 0;
  for (std::size_t j = 1; j + 1 < states_.size(); ++j) {
    const double next_slope = (values[j + 1] - values[j]) / (states_[j + 1] - states_[j]);
    const double here = (next_slope - slope) / (states_[j + 1] - states_[j - 1]);
    const double width = states_[j] - states_[j - 1];
    const double lesser = std::abs(here) < std::abs(below) ? here : below;
    bends_[j - 1] = here * below > 0 ? lesser * width * width : 0;
    slope = next_slope;
    below = here;
  }
}

void JumpIntegral::apply(Numbers values, std::span<double> out) {
  for (std::size_t j = 0; j < states_.size(); ++j) out[j] = -intensity_ * values[j];
  if (normal_) normal_->add(values, out);
  if (follows_bends_) find_bends(values);
  for (const Recursion& recursion : recursions_) {
    const std::ptrdiff_t inward = recursion.rises ? -1 : 1;
    std::ptrdiff_t node = recursion.rises ? std::ssize(states_) - 1 : 0;
    const double* value = values.data();
    const double* bend = bends_.data();
    double* result = out.data();
    simd::Pair integral = recursion.outer * value[node] + recursion.inner * value[node + inward];
    result[node] += simd::sum(integral);
    for (const Link& link : recursion.links) {
      const std::ptrdiff_t outer = node;
      node += inward;
      integral = link.carried * integral + (link.next * value[outer] + link.own * value[node] +
                                            link.bend * bend[std::min(node, outer)]);
      result[node] += simd::sum(integral);
    }
  }
  if (states_.front() == 0) out.front() = 0;
}

double JumpIntegral::work() const {
  const auto passes = static_cast<double>(recursions_.size() + 1);
  return passes * static_cast<double>(states_.size()) +
         (normal_ ? 0.2 * static_cast<double>(normal_->work()) : 0);
}

}  // namespace variate::finite_difference
