#include "dispatch/dispatch.hpp"

#include <array>

#include "automatic/automatic.hpp"
#include "dispatch/degenerate.hpp"
#include "pricers/analytic/analytic.hpp"
#include "pricers/convolution/convolution.hpp"
#include "pricers/deterministic/deterministic.hpp"
#include "pricers/finite_difference/finite_difference.hpp"
#include "pricers/fourier/fourier.hpp"
#include "pricers/monte_carlo/monte_carlo.hpp"
#include "pricers/tree/tree.hpp"

namespace variate {
namespace {

/// Each method's functions, as one overload set.
namespace methods {
using analytic::check_supported, analytic::price;
using automatic::check_supported;
using convolution::check_supported, convolution::price;
using finite_difference::check_supported, finite_difference::price;
using fourier::check_supported, fourier::price;
using monte_carlo::check_supported, monte_carlo::price;
using tree::check_supported, tree::price;

Result price(const Problem& problem, const Automatic& method, Recorder* /*recorder*/) {
  return automatic::price(problem, method);
}
}  // namespace methods

struct NamedPricer {
  Scopes scopes;
  /// As the subject of a sentence.
  std::string_view name;
};

/// In the order of Method, after `auto`, which chooses among algorithms by their own scopes.
constexpr std::array<NamedPricer, std::variant_size_v<Method> - 1> named_pricers{{
    {analytic::scopes, "The analytic method"},
    {tree::scopes, "A tree"},
    {finite_difference::scopes, "A finite-difference grid"},
    {monte_carlo::scopes, "Monte Carlo"},
    {fourier::scopes, "The FFT"},
    {convolution::scopes, "Convolution"},
}};

}  // namespace

void check_supported(const Problem& problem, const Method& method) {
  if (is_breached_today(problem)) {
    if (const auto job = after_breach(problem, method)) check_supported(job->problem, job->method);
    return;
  }
  if (deterministic::applies(problem)) {
    check_covered(deterministic::scopes, problem, "The limit of zero volatility or maturity");
    // `auto` knows that limit even of a pairing for which it has no algorithm.
    if (std::holds_alternative<Automatic>(method) || problem.product.is_sure_payment()) return;
  } else if (is_degenerate(problem)) {
    automatic::check_supported(problem.with(second_stage(problem.product)), Automatic{});
    if (std::holds_alternative<Automatic>(method)) return;
  }
  if (!std::holds_alternative<Automatic>(method)) {
    const NamedPricer& pricer = named_pricers[method.index() - 1];
    check_covered(pricer.scopes, problem, pricer.name);
  }
  std::visit([&](const auto& settings) { methods::check_supported(problem, settings); }, method);
}

Result dispatch(const Problem& problem, const Method& method, Recorder* recorder) {
  if (is_breached_today(problem)) {
    const std::optional<Job> job = after_breach(problem, method);
    Result result =
        job ? dispatch(job->problem, job->method, recorder) : degenerate_result(problem, method);
    if (has_control(method) && !result.plain) result.plain = result.price;
    result.warnings.push_back(breach_warning(problem));
    return result;
  }
  if (is_degenerate(problem)) return degenerate_result(problem, method);
  return std::visit(
      [&](const auto& settings) { return methods::price(problem, settings, recorder); }, method);
}

}  // namespace variate
