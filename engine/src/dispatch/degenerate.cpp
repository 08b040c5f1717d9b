#include "dispatch/degenerate.hpp"

#include "pricers/deterministic/deterministic.hpp"
#include "problem/algorithm.hpp"

namespace variate {

const BarrierLevel* breached_barrier(const Problem& problem) {
  for (const BarrierLevel& barrier : problem.product.barriers) {
    if (barrier.is_breached(problem.market.spot)) return &barrier;
  }
  return nullptr;
}

std::optional<Job> after_breach(const Problem& problem, const Method& method) {
  if (problem.product.knock == Knock::out) return std::nullopt;
  Job job{problem.with(without_barriers(problem.product)), method};
  std::visit(
      [](auto& settings) {
        if constexpr (requires { settings.control.kind; }) {
          Control& control = settings.control.kind;
          if (control == Control::terminal || control == Control::static_hedge)
            control = Control::european;
        }
      },
      job.method);
  return job;
}

double value_at_breach(const Problem& problem) {
  const double rebate = breached_barrier(problem)->rebate;
  if (!problem.product.is_american()) return rebate;
  return std::max(rebate, problem.product.exercise_payoff()(problem.market.spot));
}

Warning breach_warning(const Problem& problem) {
  const Product& product = problem.product;
  const char* value = product.knock == Knock::in ? "the price of the vanilla option."
                      : product.is_american()    ? "what the holder gets today."
                                                 : "the rebate.";
  return {"barrier-crossed", breached_barrier(problem)->field,
          std::string("The spot is already on or past the barrier, so this is ") + value};
}

bool is_degenerate(const Problem& problem) {
  return is_breached_today(problem) || deterministic::applies(problem);
}

bool has_control(const Method& method) {
  return std::visit(
      [](const auto& settings) {
        if constexpr (requires { settings.control.kind; }) {
          return settings.control.kind != Control::none;
        } else if constexpr (requires { settings.control; }) {
          return settings.control != Control::none;
        } else {
          return false;
        }
      },
      method);
}

Result degenerate_result(const Problem& problem, const Method& method) {
  const Estimate value = is_breached_today(problem) ? Estimate{value_at_breach(problem), 0}
                                                    : deterministic::value(problem);
  Result result{.price = value.value};
  if (std::holds_alternative<Automatic>(method)) {
    result = bounded_result(
        value, "certain outcome",
        is_breached_today(problem) ? Evidence::proof : deterministic::evidence(problem));
  } else if (std::holds_alternative<MonteCarlo>(method)) {
    result.error = result.standard_error = 0;
    result.error_kind = ErrorKind::statistical;
  }
  if (has_control(method)) result.plain = result.price;
  return result;
}

}  // namespace variate
