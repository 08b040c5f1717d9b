// The θ-schemes (explicit, Crank-Nicolson, implicit), Gourlay's hopscotch, and BDF2 with uneven
// steps. With fitted equations each takes the interest and the drift at which it is exact for a
// bond and for the forward. Only the implicit scheme and BDF2 damp the ripple from a kink.
// A source, such as the jump integral, is extrapolated from the last two levels, which keeps the
// second order with one integral a step (Salmi and Toivanen, 2014).

#include "pricers/finite_difference/time_stepper.hpp"

#include <algorithm>

namespace variate::finite_difference {
namespace {

/// Added at every step, so that the tails never decay into subnormal numbers, which are slow.
constexpr double underflow_guard = 1e-250;

}  // namespace

double implicit_share_of(TimeScheme scheme) {
  if (scheme == TimeScheme::explicit_) return 0;
  return scheme == TimeScheme::crank_nicolson || scheme == TimeScheme::hopscotch ? 0.5 : 1;
}

void TimeStepper::restart(std::size_t node_count) {
  right_.resize(node_count);
  older_.resize(node_count);
  older_source_.resize(node_count);
  last_step_.reset();
}

TimeStepper::Recurrence TimeStepper::theta_recurrence(const Step& step,
                                                      const std::optional<Step>& last,
                                                      Equations equations) {
  const double share = implicit_share_of(step.scheme);
  // Hull's explicit scheme divides by 1 + rΔt.
  const double interest_share = step.scheme == TimeScheme::explicit_ ? 1 : share;
  double interest = step.interest;
  double drift = step.drift;
  if (equations == Equations::fitted) {
    const double discount = std::exp(-step.interest);
    interest = -std::expm1(-step.interest) / (1 - interest_share + interest_share * discount);
    drift = (1 + interest_share * interest) * discount * std::expm1(step.drift) /
            (1 - share + share * std::exp(step.drift - step.interest));
  }
  const double ahead = last && share == 0.5 ? 0.5 * step.length / last->length : 0;
  return {{step.variance, drift, share, interest_share * interest, step.slide},
          1 - (1 - interest_share) * interest,
          0,
          (1 + ahead) * step.length,
          -ahead * step.length};
}

TimeStepper::Recurrence TimeStepper::bdf2_recurrence(const Step& step, const Step& last) {
  const double ratio = step.length / last.length;
  const double older = -ratio * ratio / (1 + 2 * ratio);
  const double old = 1 - older;
  // The rate at which the recurrence is exact for a value that decays by these amounts.
  const auto fitted = [&](double decay, double last_decay) {
    return old * std::expm1(decay) + older * std::expm1(decay + last_decay);
  };
  const double interest = fitted(step.interest, last.interest);
  const double drift = interest - fitted(step.interest - step.drift, last.interest - last.drift);
  const double span = step.length * (1 + ratio) / (1 + 2 * ratio);
  return {{step.variance * (1 + ratio) / (1 + 2 * ratio), drift, 1, interest,
           step.slide * span / step.length},
          old,
          older,
          (1 + ratio) * span,
          -ratio * span};
}

void TimeStepper::add_source(Numbers source, std::span<double> to) {
  const double weight = recurrence_.source;
  const double older_weight = recurrence_.older_source;
  double* older = older_source_.data();
  for (std::size_t j = 1; j + 1 < source.size(); ++j) {
    to[j] += weight * source[j] + older_weight * older[j];
    older[j] = source[j];
  }
}

/// Gourlay (1970): every other node is explicit, and the rest are then implicit in known
/// neighbours. The two sets swap at each step. The operator's weights are those of half a step.
void TimeStepper::hop(const DiffusionOperator& differences, Edges edges, Numbers floor,
                      std::span<double> values) {
  const Numbers lower = differences.lower();
  const Numbers upper = differences.upper();
  const double interest = 2 * recurrence_.weights.implicit_interest;
  const auto store = [&](std::size_t j, double value) {
    values[j] = floor.empty() ? value : std::max(value, floor[j]);
  };
  const std::size_t parity = hops_++ % 2;
  for (std::size_t j = 1 + parity; j + 1 < values.size(); j += 2) {
    const double here = values[j];
    const double change = lower[j] * (values[j - 1] - here) + upper[j] * (values[j + 1] - here);
    store(j, (1 - interest) * here + 2 * change + underflow_guard);
  }
  values.front() = edges.low;
  values.back() = edges.high;
  for (std::size_t j = 2 - parity; j + 1 < values.size(); j += 2) {
    const double inflow = lower[j] * values[j - 1] + upper[j] * values[j + 1];
    store(j, (values[j] + 2 * inflow) / (1 + interest + 2 * (lower[j] + upper[j])));
  }
}

std::optional<NodeEquation> TimeStepper::equation(const DiffusionOperator& differences,
                                                  int node) const {
  if (!last_step_ || last_step_->scheme == TimeScheme::hopscotch ||
      last_step_->scheme == TimeScheme::bdf2)
    return {};
  const double lower = differences.lower()[node];
  const double upper = differences.upper()[node];
  return NodeEquation{differences.implicit_row(node),
                      {lower, recurrence_.old - lower - upper, upper}};
}

void TimeStepper::step(const Step& step, DiffusionOperator& differences, Edges edges,
                       const Obstacle& obstacle, Numbers source, std::span<double> values) {
  const bool same = last_step_ == step;
  if (!same || !repeated_) {
    recurrence_ = step.scheme == TimeScheme::bdf2 && last_step_
                      ? bdf2_recurrence(step, *last_step_)
                      : theta_recurrence(step, last_step_, differences.equations());
  }
  repeated_ = same;
  last_step_ = step;
  differences.assemble(recurrence_.weights);
  if (step.scheme == TimeScheme::hopscotch) {
    add_source(source, values);
    hop(differences, edges, obstacle.floor, values);
    return;
  }
  if (recurrence_.weights.implicit_share == 1) {
    const double old_weight = recurrence_.old;
    const double older_weight = recurrence_.older;
    double* right = right_.data();
    double* older = older_.data();
    for (std::size_t j = 1; j + 1 < values.size(); ++j) {
      right[j] = old_weight * values[j] + older_weight * older[j] + underflow_guard;
      older[j] = values[j];
    }
  } else {
    differences.apply(recurrence_.old, underflow_guard, values, right_);
  }
  add_source(source, right_);
  values.front() = edges.low;
  values.back() = edges.high;
  differences.solve(right_, obstacle, values);
}

}  // namespace variate::finite_difference
