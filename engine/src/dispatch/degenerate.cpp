#include "dispatch/degenerate.hpp"

#include "automatic/automatic.hpp"
#include "pricers/deterministic/deterministic.hpp"
#include "problem/algorithm.hpp"

namespace variate {
namespace {

bool first_stage_ends_today(const Problem& problem) {
  const std::optional<FirstStage>& stage = problem.product.first_stage;
  return stage && std::abs(stage->end) <= same_date;
}

/// Neither a payoff nor the larger of two values magnifies an error.
Result decide_today(const Problem& problem, const Automatic& method) {
  const Product& product = problem.product;
  Result result = automatic::price(problem.with(second_stage(product)), method);
  if (product.first_stage->kind == FirstStage::Kind::option_on_value) {
    result.price = product.first_stage->payoff(result.price);
  } else {
    const Result other = automatic::price(problem.with(alternative_second_stage(product)), method);
    result.price = std::max(result.price, other.price);
    result.error = std::max(result.error, other.error);
  }
  result.greeks.reset();
  return result;
}

/// As `auto` reports it.
Result degenerate_truth(const Problem& problem, const Method& method) {
  if (is_breached_today(problem)) {
    return bounded_result({value_at_breach(problem), 0}, "certain outcome", Evidence::proof);
  }
  if (deterministic::applies(problem)) {
    return bounded_result(deterministic::value(problem), "certain outcome",
                          deterministic::evidence(problem));
  }
  const auto* best = std::get_if<Automatic>(&method);
  return decide_today(problem, best != nullptr ? *best : Automatic{});
}

}  // namespace

const BarrierLevel* breached_barrier(const Problem& problem) {
  if (!problem.product.observes_today) return nullptr;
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
  const char* value = product.payoff.is_constant() ? "the value once it is touched."
                      : product.knock == Knock::in ? "the price of the vanilla option."
                      : product.is_american()
                          ? "what the holder gets today, by exercise or as the rebate."
                          : "the rebate.";
  std::string message = "The spot is already on or past the barrier, so this is ";
  message += value;
  if (!product.observations.empty() && problem.maturity() > 0) {
    message +=
        " If today is not one of its dates, it is not yet breached: set contract.observeToday to "
        "false.";
  }
  return {"barrier-crossed", breached_barrier(problem)->field, std::move(message)};
}

bool is_degenerate(const Problem& problem) {
  return is_breached_today(problem) || deterministic::applies(problem) ||
         first_stage_ends_today(problem);
}

bool has_control(const Method& method) {
  return std::visit(
      [](const auto& settings) {
        if constexpr (requires { settings.control.kind; }) {
          return settings.control.kind != Control::none;
        } else if constexpr (requires { settings.controls; }) {
          return settings.control != Control::none || !settings.controls.empty();
        } else if constexpr (requires { settings.control; }) {
          return settings.control != Control::none;
        } else {
          return false;
        }
      },
      method);
}

Result degenerate_result(const Problem& problem, const Method& method) {
  const Result truth = degenerate_truth(problem, method);
  Result result{.price = truth.price};
  if (std::holds_alternative<Automatic>(method)) {
    result = truth;
  } else if (std::holds_alternative<MonteCarlo>(method)) {
    result.error = result.standard_error = 0;
    result.error_kind = ErrorKind::statistical;
    if (std::get<MonteCarlo>(method).upper_bound) result.interval = {result.price, result.price};
  }
  if (has_control(method)) result.plain = result.price;
  return result;
}

}  // namespace variate
