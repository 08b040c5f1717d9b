#include "dispatch/settled.hpp"

#include "pricers/deterministic/certain.hpp"
#include "problem/algorithm.hpp"

namespace variate {

bool is_crossed(const Problem& problem) {
  const auto* barrier = std::get_if<Barrier>(&problem.contract);
  return barrier != nullptr && breaches(*barrier, problem.market.spot);
}

std::optional<Job> after_crossing(const Problem& problem, const Method& method) {
  const auto& barrier = std::get<Barrier>(problem.contract);
  if (is_out(barrier.barrier)) return std::nullopt;
  Job job{problem, method};
  job.problem.contract = vanilla_of(barrier);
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

Warning crossing_warning(const Problem& problem) {
  const bool out = is_out(std::get<Barrier>(problem.contract).barrier);
  return {"barrier-crossed", "contract.level",
          std::string("The spot is already on or past the barrier, so this is ") +
              (out ? "the rebate." : "the price of the vanilla option.")};
}

bool is_settled(const Problem& problem) {
  return is_crossed(problem) || automatic::has_certain_outcome(problem);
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

Result settled_result(const Problem& problem, const Method& method) {
  const bool crossed = is_crossed(problem);
  const Estimate value = crossed ? Estimate{std::get<Barrier>(problem.contract).rebate, 0}
                                 : automatic::certain_value(problem);
  Result result{.price = value.value};
  if (std::holds_alternative<Automatic>(method)) {
    result = automatic::bounded_result(value, "certain outcome");
  } else if (std::holds_alternative<MonteCarlo>(method)) {
    result.error = result.standard_error = 0;
    result.error_kind = ErrorKind::statistical;
  }
  if (has_control(method)) result.plain = result.price;
  return result;
}

}  // namespace variate
