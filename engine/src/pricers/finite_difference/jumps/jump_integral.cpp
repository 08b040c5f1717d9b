// An exponential density forgets how far a jump has gone, so its integral at one node follows from
// that at the next (Toivanen, 2008). This is exact for values that are linear between the nodes,
// and so of second order.

#include "pricers/finite_difference/jumps/jump_integral.hpp"

#include <cmath>

namespace variate::finite_difference {

JumpIntegral::JumpIntegral(const JumpMeasure& jumps, Numbers states)
    : intensity_(jumps.intensity()),
      node_count_(states.size()),
      starts_at_zero_(states.front() == 0) {
  if (jumps.normal) normal_.emplace(*jumps.normal, states);
  for (const ExponentialJumps& side : jumps.exponentials) {
    recursions_.push_back(recursion_for(side, states));
  }
}

JumpIntegral::Recursion JumpIntegral::recursion_for(const ExponentialJumps& jumps, Numbers states) {
  const double rate = jumps.rate;
  const bool rises = rate > 0;
  const auto from_outside = [&](std::size_t depth) {
    return states[rises ? states.size() - 1 - depth : depth];
  };
  // The mean jump from the outermost node, in widths of the outermost cell.
  const double beyond = from_outside(0) / (rate - 1) / (from_outside(0) - from_outside(1));
  Recursion recursion{rises, jumps.intensity * (1 + beyond), -jumps.intensity * beyond, {}};
  for (std::size_t depth = 1; depth < states.size() && from_outside(depth) > 0; ++depth) {
    const double change = (from_outside(depth - 1) - from_outside(depth)) / from_outside(depth);
    const double width = std::log1p(change);
    const double mass = -std::expm1(-rate * width);
    const double next = (rate / (1 - rate) * std::expm1((1 - rate) * width) - mass) / change;
    recursion.links.push_back({1 - mass, jumps.intensity * (mass - next), jumps.intensity * next});
  }
  return recursion;
}

void JumpIntegral::apply(Numbers values, std::span<double> out) {
  for (std::size_t j = 0; j < node_count_; ++j) out[j] = -intensity_ * values[j];
  if (normal_) normal_->add(values, out);
  for (const Recursion& recursion : recursions_) {
    const std::ptrdiff_t inward = recursion.rises ? -1 : 1;
    const double* value = recursion.rises ? &values.back() : &values.front();
    double* result = recursion.rises ? &out.back() : &out.front();
    double integral = recursion.outer * value[0] + recursion.inner * value[inward];
    *result += integral;
    for (const Link& link : recursion.links) {
      integral = link.carried * integral + (link.next * value[0] + link.own * value[inward]);
      value += inward;
      result += inward;
      *result += integral;
    }
  }
  if (starts_at_zero_) out.front() = 0;
}

double JumpIntegral::work() const {
  const auto passes = static_cast<double>(recursions_.size() + 1);
  return passes * static_cast<double>(node_count_) +
         (normal_ ? 0.2 * static_cast<double>(normal_->work()) : 0);
}

}  // namespace variate::finite_difference
