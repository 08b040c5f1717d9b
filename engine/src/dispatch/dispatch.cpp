#include "dispatch/dispatch.hpp"

#include "analytic/analytic.hpp"
#include "automatic/automatic.hpp"
#include "convolution/convolution.hpp"
#include "finite_difference/finite_difference.hpp"
#include "fourier/fourier.hpp"
#include "monte_carlo/monte_carlo.hpp"
#include "tree/tree.hpp"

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
  std::visit([&](const auto& settings) { methods::check_supported(problem, settings); }, method);
}

Result dispatch(const Problem& problem, const Method& method, Recorder* recorder) {
  return std::visit(
      [&](const auto& settings) { return methods::price(problem, settings, recorder); }, method);
}

}  // namespace variate
