#include "pricers/finite_difference/stepper.hpp"

#include <algorithm>

#include "math/simd.hpp"

namespace variate::finite_difference {
namespace {

/// Added at every step, so that the tails never decay into subnormal numbers, which are slow.
constexpr double dust = 1e-250;

double implicit_share_of(StepRule rule) {
  if (rule == StepRule::explicit_) return 0;
  return rule == StepRule::crank_nicolson || rule == StepRule::hopscotch ? 0.5 : 1;
}

void raise_to(Numbers floor, std::span<double> values) {
  for (std::size_t j = 0; j < floor.size(); ++j) values[j] = std::max(values[j], floor[j]);
}

}  // namespace

void Stepper::restart(Numbers nodes) {
  for (auto* row : {&gap_below_, &gap_above_, &lower_, &upper_, &right_, &older_}) {
    row->resize(nodes.size());
  }
  const bool in_logs = equations_ == Equations::textbook_log;
  for (std::size_t j = 1; j + 1 < nodes.size(); ++j) {
    const double below = (nodes[j] - nodes[j - 1]) / nodes[j];
    const double above = (nodes[j + 1] - nodes[j]) / nodes[j];
    gap_below_[j] = in_logs ? std::log(nodes[j] / nodes[j - 1]) : below;
    gap_above_[j] = in_logs ? std::log1p(above) : above;
  }
  assembled_.reset();
  last_step_.reset();
  exercised_run_ = 0;
}

Stepper::Coefficients Stepper::one_step_coefficients(const Step& step) const {
  const double share = implicit_share_of(step.rule);
  // Hull's explicit scheme divides by 1 + rΔt.
  const double interest_share = step.rule == StepRule::explicit_ ? 1 : share;
  double interest = step.interest;
  double drift = step.drift;
  if (equations_ == Equations::textbook_log) drift -= 0.5 * step.variance;
  if (equations_ == Equations::production) {
    // The rates at which this rule discounts a constant, and grows the state, exactly.
    const double discount = std::exp(-step.interest);
    interest = -std::expm1(-step.interest) / (1 - interest_share + interest_share * discount);
    drift = (1 + interest_share * interest) * discount * std::expm1(step.drift) /
            (1 - share + share * std::exp(step.drift - step.interest));
  }
  return {step.variance, drift, share, interest_share * interest,
          1 - (1 - interest_share) * interest};
}

Stepper::Coefficients Stepper::two_step_coefficients(const Step& step) const {
  const Step& last = *last_step_;
  const double ratio = step.length / last.length;
  const double earlier = -ratio * ratio / (1 + 2 * ratio);
  const double now = 1 - earlier;
  // The rate at which the formula is exact for a value that decays by these amounts.
  const auto fitted = [&](double decay, double last_decay) {
    return now * std::expm1(decay) + earlier * std::expm1(decay + last_decay);
  };
  const double interest = fitted(step.interest, last.interest);
  const double drift = interest - fitted(step.interest - step.drift, last.interest - last.drift);
  return {step.variance * (1 + ratio) / (1 + 2 * ratio), drift, 1, interest, now, earlier};
}

void Stepper::assemble(const Coefficients& coefficients) {
  if (assembled_ == coefficients) return;
  assembled_ = coefficients;
  const double drift = coefficients.drift;
  const double share = coefficients.implicit_share;
  const bool monotone = equations_ == Equations::production;
  const std::span<Tridiagonal::Row> rows = matrix_.reset(right_.size());
  for (std::size_t j = 1; j + 1 < rows.size(); ++j) {
    const double below = gap_below_[j];
    const double above = gap_above_[j];
    double variance = coefficients.variance;
    // The least added diffusion that keeps both weights from going negative.
    if (monotone) variance = std::max(variance, std::max(drift * above, -drift * below));
    const double scale = 1 / (below * above * (below + above));
    const double lower = (variance - drift * above) * above * scale;
    const double upper = (variance + drift * below) * below * scale;
    lower_[j] = (1 - share) * lower;
    upper_[j] = (1 - share) * upper;
    rows[j] = {-share * lower, 1 + coefficients.implicit_interest + share * (lower + upper),
               -share * upper};
  }
}

void Stepper::form_right_side(Numbers values) {
  using simd::load;
  const double now = assembled_->now;
  const double earlier = assembled_->earlier;
  const double* value = values.data();
  const double* lower = lower_.data();
  const double* upper = upper_.data();
  double* right = right_.data();
  double* older = older_.data();
  const std::size_t last = values.size() - 2;
  if (assembled_->implicit_share == 1) {
    for (std::size_t j = 1; j <= last; ++j) {
      right[j] = now * value[j] + earlier * older[j] + dust;
      older[j] = value[j];
    }
    return;
  }
  const auto combine = [now](auto below, auto here, auto above, auto down, auto up) {
    return (now * here + dust) + (down * (below - here) + up * (above - here));
  };
  std::size_t j = 1;
  for (; j < last; j += 2) {
    simd::store(right + j, combine(load(value + j - 1), load(value + j), load(value + j + 1),
                                   load(lower + j), load(upper + j)));
  }
  if (j == last) right[j] = combine(value[j - 1], value[j], value[j + 1], lower[j], upper[j]);
}

void Stepper::solve(Numbers floor, std::span<double> values) {
  if (assembled_->implicit_share == 0) {
    const double discount = 1 / (1 + assembled_->implicit_interest);
    for (std::size_t j = 1; j + 1 < values.size(); ++j) values[j] = discount * right_[j];
    raise_to(floor, values);
  } else if (floor.empty() || equations_ != Equations::production) {
    matrix_.solve(right_, values);
    raise_to(floor, values);
  } else if (exercised_end_) {
    exercised_run_ =
        matrix_.solve_with_floor_from(*exercised_end_, exercised_run_, right_, floor, values);
  } else {
    matrix_.solve_with_floor(right_, floor, values);
  }
}

/// Gourlay (1970): every other node is explicit, and the rest are then implicit in known
/// neighbours. The two sets swap at each step. The stored weights are those of half a step.
void Stepper::hop(Edges edges, Numbers floor, std::span<double> values) {
  const double interest = 2 * assembled_->implicit_interest;
  const auto settle = [&](std::size_t j, double value) {
    values[j] = floor.empty() ? value : std::max(value, floor[j]);
  };
  const std::size_t parity = hops_++ % 2;
  for (std::size_t j = 1 + parity; j + 1 < values.size(); j += 2) {
    const double here = values[j];
    const double change = lower_[j] * (values[j - 1] - here) + upper_[j] * (values[j + 1] - here);
    settle(j, (1 - interest) * here + 2 * change + dust);
  }
  values.front() = edges.low;
  values.back() = edges.high;
  for (std::size_t j = 2 - parity; j + 1 < values.size(); j += 2) {
    const double inflow = lower_[j] * values[j - 1] + upper_[j] * values[j + 1];
    settle(j, (values[j] + 2 * inflow) / (1 + interest + 2 * (lower_[j] + upper_[j])));
  }
}

void Stepper::step(const Step& step, Edges edges, Numbers floor, std::span<double> values) {
  const bool two_step = step.rule == StepRule::backward_difference && last_step_;
  const bool same = last_step_ == step;
  if (!same || !repeated_) {
    assemble(two_step ? two_step_coefficients(step) : one_step_coefficients(step));
  }
  repeated_ = same;
  last_step_ = step;
  if (step.rule == StepRule::hopscotch) {
    hop(edges, floor, values);
    return;
  }
  form_right_side(values);
  values.front() = edges.low;
  values.back() = edges.high;
  solve(floor, values);
}

}  // namespace variate::finite_difference
