#include "variate/converge.hpp"

#include <algorithm>
#include <cmath>

#include "dispatch/admit.hpp"
#include "dispatch/degenerate.hpp"
#include "dispatch/method_size.hpp"
#include "pricers/monte_carlo/monte_carlo.hpp"
#include "request/check_fields.hpp"
#include "request/fields.hpp"
#include "study/stopwatch.hpp"
#include "variate/input_error.hpp"
#include "variate/price.hpp"

namespace variate {
namespace {

/// From `top` down to `bottom`, in equal ratios, with `per_doubling` sizes in each halving.
std::vector<double> ladder(double bottom, double top, double per_doubling) {
  std::vector<double> sizes{top};
  for (int rung = 1; top * std::exp2(-rung / per_doubling) >= bottom; ++rung) {
    sizes.push_back(top * std::exp2(-rung / per_doubling));
  }
  std::reverse(sizes.begin(), sizes.end());
  return sizes;
}

std::vector<double> rounded(std::vector<double> sizes) {
  for (double& size : sizes) size = std::round(size);
  std::sort(sizes.begin(), sizes.end());
  sizes.erase(std::unique(sizes.begin(), sizes.end()), sizes.end());
  return sizes;
}

/// A tree's error swings between odd and even sizes, so each size comes with its neighbour.
std::vector<double> tree_sizes(double steps) {
  const double top = std::max(steps, 30.0);
  std::vector<double> sizes{steps};
  if (top <= 100) {
    for (int size = 4; size <= top; ++size) sizes.push_back(size);
    return rounded(sizes);
  }
  for (const double size : rounded(ladder(5, top, top <= 1000 ? 6 : 3))) {
    sizes.insert(sizes.end(), {size - 1, size});
  }
  return rounded(sizes);
}

std::vector<double> default_sizes(const Method& method, const std::string& vary) {
  if (vary == "spacing") return ladder(0.125, 4, 3);
  if (vary == "damping") return ladder(0.125, 4, 3);
  if (vary == "tolerance") return ladder(1e-9, 1e-2, 0.3);
  if (vary == "terms") return rounded(ladder(1, 12, 8));
  if (vary == "hedgeDates") return rounded(ladder(1, 32, 2));
  const std::optional<double> own = numeric_field(method, vary);
  if (vary == "paths") return rounded(ladder(std::min(500.0, *own), *own, 2));
  if (vary != "steps" && vary != "points") {
    throw InputError("sizes", "sizes must be given in order to vary " + vary + ".");
  }
  const double top = own.value_or(64);
  if (std::holds_alternative<Tree>(method)) return tree_sizes(top);
  if (std::holds_alternative<MonteCarlo>(method)) return rounded(ladder(1, top, 1));
  if (std::holds_alternative<FiniteDifference>(method)) {
    return rounded(top < 40 ? ladder(top, 8 * top, 2) : ladder(10, top, 3));
  }
  return rounded(ladder(std::min(32.0, top), std::max(top, 256.0), 1));
}

std::string varied_field(const Method& method, const std::string& vary) {
  const std::vector<std::string_view> names = numeric_fields(method);
  if (names.empty() || (vary.empty() && size_field(method).empty())) {
    throw InputError(
        "method.kind",
        "method.kind must be \"tree\", \"finite-difference\", \"monte-carlo\", \"fft\" "
        "or \"convolution\" to have a size to vary.");
  }
  if (vary.empty()) return std::string(size_field(method));
  if (std::find(names.begin(), names.end(), vary) == names.end()) {
    throw InputError("vary", "vary must be " + list_choices(names) + ".");
  }
  return vary;
}

Request resized(Request request, const std::string& vary, double size) {
  request.method = with_numeric_field(request.method, vary, size);
  return request;
}

ConvergencePoint timed_price(const Request& request, double size) {
  const Stopwatch stopwatch;
  Result result = price(request);
  return {size, stopwatch.seconds(), std::move(result)};
}

std::vector<ConvergencePoint> simulate_once(const Request& request,
                                            const std::vector<double>& sizes) {
  const Request longest = resized(request, "paths", sizes.back());
  auto points =
      monte_carlo::checkpoints(admit(longest), std::get<MonteCarlo>(longest.method), sizes);
  for (ConvergencePoint& point : points) release(request, point.result);
  return points;
}

std::optional<Result> true_price(Request request) {
  request.method = Automatic{};
  request.greeks = false;
  try {
    return price(request);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace

std::vector<double> convergence_sizes(const Request& request, const ConvergeOptions& options) {
  admit(request);
  const std::string vary = varied_field(request.method, options.vary);
  if (options.sizes.empty()) return default_sizes(request.method, vary);
  const Path path{nullptr, "sizes"};
  check_length(options.sizes.size(), limits::any.up_to(limits::longest_series), path);
  for (std::size_t index = 0; index < options.sizes.size(); ++index) {
    try {
      admit(resized(request, vary, options.sizes[index]));
    } catch (const InputError& error) {
      throw InputError(Path{&path, "", index}.text(), error.what());
    }
  }
  return options.sizes;
}

Convergence converge(const Request& request, const ConvergeOptions& options) {
  const std::vector<double> sizes = convergence_sizes(request, options);
  Convergence study{varied_field(request.method, options.vary)};
  const bool increasing =
      std::adjacent_find(sizes.begin(), sizes.end(), std::greater_equal<>()) == sizes.end();
  if (study.vary == "paths" && increasing && !request.greeks &&
      monte_carlo::has_checkpoints(std::get<MonteCarlo>(request.method)) &&
      !is_degenerate(problem_of(request))) {
    study.points = simulate_once(request, sizes);
  } else {
    const Stopwatch stopwatch;
    for (const double size : sizes) {
      stopwatch.refuse_long_series("sizes", study.points.size(), sizes.size());
      try {
        study.points.push_back(timed_price(resized(request, study.vary, size), size));
      } catch (const InputError&) {
        // A size that the engine chose may be one at which the method fails. It is left out.
        if (!options.sizes.empty() || (size == sizes.back() && study.points.empty())) throw;
      }
    }
  }
  if (options.reference) study.reference = true_price(request);
  return study;
}

}  // namespace variate
