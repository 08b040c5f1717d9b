#include "dispatch/dispatch.hpp"

#include "automatic/automatic.hpp"
#include "dispatch/settled.hpp"
#include "pricers/analytic/analytic.hpp"
#include "pricers/convolution/convolution.hpp"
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

}  // namespace

void check_supported(const Problem& problem, const Method& method) {
  if (is_crossed(problem)) {
    if (const auto job = after_crossing(problem, method))
      check_supported(job->problem, job->method);
    return;
  }
  // `auto` knows the limiting value even of a pairing for which it has no algorithm.
  if (std::holds_alternative<Automatic>(method) && is_settled(problem)) return;
  std::visit([&](const auto& settings) { methods::check_supported(problem, settings); }, method);
}

Result dispatch(const Problem& problem, const Method& method, Recorder* recorder) {
  if (is_crossed(problem)) {
    const std::optional<Job> job = after_crossing(problem, method);
    Result result =
        job ? dispatch(job->problem, job->method, recorder) : settled_result(problem, method);
    if (has_control(method) && !result.plain) result.plain = result.price;
    result.warnings.push_back(crossing_warning(problem));
    return result;
  }
  if (is_settled(problem)) return settled_result(problem, method);
  return std::visit(
      [&](const auto& settings) { return methods::price(problem, settings, recorder); }, method);
}

}  // namespace variate
