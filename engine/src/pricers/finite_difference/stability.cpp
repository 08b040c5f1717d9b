#include "pricers/finite_difference/stability.hpp"

#include <algorithm>
#include <utility>

namespace variate::finite_difference {

double stable_steps(const Terms& terms, const Plan& plan) {
  const bool capped = terms.has_continuous_up_and_out() && !terms.underlying.has_dividends();
  double fastest = 0;
  const Stage* measured = nullptr;
  // The largest 1/Δx² of the stage.
  double sharpness = 0;
  for_each_span(plan, [&](const Stage& stage, const Span& span, double drift) {
    if (std::exchange(measured, &stage) != &stage) {
      const std::vector<double>& node = stage.nodes;
      sharpness = 0;
      for (std::size_t j = 1; j + 1 < node.size(); ++j) {
        if (capped && terms.is_past_barrier(node[j])) break;
        sharpness = std::max(sharpness,
                             node[j] / (node[j] - node[j - 1]) * node[j] / (node[j + 1] - node[j]));
      }
    }
    // A node's own weight must not be negative, and central differences must not outrun diffusion
    // for long enough to matter.
    const double squared = drift * drift;
    const double convection =
        plan.equations == Equations::production
            ? std::abs(drift) * std::sqrt(sharpness)
            : squared / std::max(span.variance, 1 / (terms.maturity() * sharpness));
    fastest = std::max({fastest, span.variance * sharpness, convection});
  });
  return std::ceil(fastest * terms.maturity() * (1 - 1e-12));
}

}  // namespace variate::finite_difference
