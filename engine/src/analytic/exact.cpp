#include "analytic/exact.hpp"

#include "analytic/european.hpp"
#include "contracts/terms.hpp"

namespace variate {

bool has_exact_value(const Problem& problem) {
  const Contract& contract = problem.contract;
  const bool terminal = std::holds_alternative<Vanilla>(contract) ||
                        std::holds_alternative<Digital>(contract) ||
                        std::holds_alternative<Formula>(contract);
  return terminal && std::holds_alternative<BlackScholes>(problem.model) &&
         !has_early_exercise(contract) &&
         !Underlying(problem.market, maturity_of(contract)).has_drops();
}

Estimate exact_value(const Problem& problem) {
  const Underlying underlying(problem.market, maturity_of(problem.contract));
  const auto variance =
      TermStructure::of_variance(std::get<BlackScholes>(problem.model).volatility);
  const Payoff payoff(problem.contract);
  return EuropeanValue(payoff, underlying, variance, 0).estimate(underlying.initial_state());
}

}  // namespace variate
