#pragma once

#include "pricers/finite_difference/rollback.hpp"

namespace variate::finite_difference {

/// Calls visit(stage, span, drift) for every span, with the drift that is left to the differences.
template <class Visit>
void for_each_span(const Plan& plan, const Visit& visit) {
  std::size_t stage = 0;
  for (std::size_t span = 0; span < plan.timeline.size(); ++span) {
    if (stage + 1 < plan.layout.size() && plan.layout[stage + 1].first_span == span) ++stage;
    visit(plan.layout[stage], plan.timeline[span],
          plan.timeline[span].carry - plan.layout[stage].speed(span));
  }
}

/// The fewest steps at which the explicit scheme is stable on these nodes.
double stable_steps(const Terms& terms, const Plan& plan);

}  // namespace variate::finite_difference
