#include <algorithm>
#include <iterator>

#include "automatic/automatic.hpp"
#include "dispatch/admit.hpp"
#include "dispatch/degenerate.hpp"
#include "pricers/fourier/fourier.hpp"
#include "request/check_fields.hpp"
#include "request/fields.hpp"
#include "request/names.hpp"
#include "request/validate.hpp"
#include "study/stopwatch.hpp"
#include "variate/price.hpp"

namespace variate {
namespace {

/// Enough to share most of the work, and few enough that a series too long to finish is soon seen.
constexpr std::ptrdiff_t largest_batch = 256;

/// Changes the strike, and returns false if the contract cannot have one.
bool set_strike(Contract& contract, double strike) {
  return std::visit(
      [strike](auto& terms) {
        if constexpr (requires { terms.strike; }) terms.strike = strike;
        if constexpr (requires { terms.average_strike; }) terms.average_strike = false;
        return requires { terms.strike; };
      },
      contract);
}

/// Empty where the method shares no work between strikes.
std::vector<Result> price_together(const Problem& problem, const Method& method,
                                   const std::vector<double>& strikes) {
  // A first stage has strikes of its own.
  if (problem.greeks || is_degenerate(problem) || problem.product.first_stage) return {};
  if (const auto* fft = std::get_if<Fft>(&method))
    return fourier::price_strikes(problem, *fft, strikes);
  if (const auto* best = std::get_if<Automatic>(&method))
    return automatic::price_strikes(problem, *best, strikes);
  return {};
}

}  // namespace

std::vector<Result> price_strikes(const Request& request, const std::vector<double>& strikes) {
  const Path path{nullptr, "strikes"};
  check_length(strikes.size(), limits::any.up_to(limits::longest_series), path);
  const Rule& rule =
      std::holds_alternative<Basket>(request.contract) ? limits::signed_amount : limits::amount;
  for (std::size_t index = 0; index < strikes.size(); ++index) {
    check_number(strikes[index], rule, {&path, "", index});
  }
  Request struck = request;
  if (!set_strike(struck.contract, strikes.empty() ? 1 : strikes.front())) {
    throw InputError("contract.kind", "contract.kind must be one that has a strike, not \"" +
                                          std::string(name_of(request.contract)) + "\".");
  }
  const Problem problem = admit(struck);
  std::vector<Warning> unit_warnings;
  add_unit_warnings(request, unit_warnings);
  const Stopwatch stopwatch;
  std::vector<Result> results;
  while (results.size() < strikes.size()) {
    stopwatch.refuse_long_series("strikes", results.size(), strikes.size());
    const auto next = strikes.begin() + std::ssize(results);
    std::vector<Result> batch = price_together(
        problem, request.method, {next, next + std::min(strikes.end() - next, largest_batch)});
    for (Result& result : batch) {
      check_finite(result);
      for (const Warning& warning : unit_warnings) result.warnings.push_back(warning);
    }
    if (batch.empty()) {
      set_strike(struck.contract, *next);
      results.push_back(price(struck));
    } else if (results.empty()) {
      results = std::move(batch);
    } else {
      std::move(batch.begin(), batch.end(), std::back_inserter(results));
    }
  }
  return results;
}

}  // namespace variate
