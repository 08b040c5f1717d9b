#include "pricers/finite_difference/jumps/jump_term.hpp"

#include <algorithm>

namespace variate::finite_difference {
namespace {

// Costs for each node, in node steps.
constexpr double integral_setup_work = 40;
constexpr double outer_value_work = 16;

}  // namespace

std::vector<double> JumpTerm::states_beyond(double edge, int outward, PriceMap to_price) const {
  if (edge == 0) return {};
  const BarrierLevel* barrier =
      problem_.has_continuous_barrier() ? problem_.breached(to_price.price(edge)) : nullptr;
  std::vector<double> states;
  if (barrier != nullptr && problem_.american && problem_.is_vanilla()) {
    // Here exercise overtakes the rebate.
    const Payoff& payoff = problem_.payoff;
    const double kink = to_price.state(payoff.strike() + payoff.sign() * barrier->rebate);
    if (kink > 0 && outward * (kink - edge) > 1e-6 * edge) states.push_back(kink);
  } else if (barrier != nullptr && (problem_.american || problem_.successor)) {
    const JumpMeasure& jumps = *problem_.model_jumps;
    const double maturity = problem_.maturity();
    const double width = std::max(0.5 * std::sqrt(jumps.variance() / jumps.intensity()), 1e-4);
    const double reach = std::clamp(jumps.reach(maturity, 0, 6, outward), width, 30.0);
    const std::size_t count = std::max<std::size_t>(count_ / 4, 8);
    const double spacing = std::asinh(reach / width) / static_cast<double>(count);
    for (std::size_t j = 1; j <= count; ++j) {
      states.push_back(edge *
                       std::exp(outward * width * std::sinh(spacing * static_cast<double>(j))));
    }
    return states;
  }
  // Where the value is a straight line, one node gives its slope.
  states.push_back((states.empty() ? edge : states.back()) * std::exp(0.25 * outward));
  return states;
}

double JumpTerm::set_nodes(Numbers nodes, double offset, PriceMap to_price) {
  count_ = nodes.size();
  offset_ = offset;
  const PriceMap of_state{to_price.scale, to_price.price(-offset)};
  std::vector<double> states = states_beyond(nodes.front() + offset, -1, of_state);
  std::reverse(states.begin(), states.end());
  below_ = states.size();
  for (const double node : nodes) states.push_back(node + offset);
  for (const double state : states_beyond(states.back(), 1, of_state)) states.push_back(state);
  if (states == states_) return 0;
  states_ = std::move(states);
  values_.resize(states_.size());
  term_.resize(states_.size());
  integral_.emplace(*problem_.model_jumps, states_);
  const auto terms = static_cast<double>(problem_.model_jumps->exponentials.size());
  return integral_setup_work * std::max(terms / 2, 1.0) * static_cast<double>(states_.size());
}

double JumpTerm::update(Numbers values, const std::function<double(double)>& beyond) {
  std::copy(values.begin(), values.end(), &values_[below_]);
  const auto fill = [&](std::size_t first, std::size_t end) {
    for (std::size_t j = first; j < end; ++j) values_[j] = beyond(states_[j] - offset_);
  };
  fill(0, below_);
  fill(below_ + count_, states_.size());
  integral_->apply(values_, term_);
  return integral_->work() + outer_value_work * static_cast<double>(states_.size() - count_);
}

}  // namespace variate::finite_difference
