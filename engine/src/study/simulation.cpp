#include "variate/simulation.hpp"

#include "dispatch/admit.hpp"
#include "dispatch/degenerate.hpp"
#include "dispatch/dispatch.hpp"
#include "pricers/monte_carlo/monte_carlo.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

const MonteCarlo& simulation_of(const Request& request) {
  if (const auto* method = std::get_if<MonteCarlo>(&request.method)) return *method;
  throw InputError("method.kind", "method.kind must be \"monte-carlo\" to run in parts.");
}

}  // namespace

// A degenerate problem has one empty part, and joining it prices the problem whole.

int count_parts(const Request& request) {
  const MonteCarlo& method = simulation_of(request);
  const Problem problem = admit(request);
  return is_degenerate(problem) ? 1 : monte_carlo::count_parts(problem, method);
}

std::vector<SimulationPart> simulate_parts(const Request& request, int first, int count) {
  const MonteCarlo& method = simulation_of(request);
  const Problem problem = admit(request);
  if (is_degenerate(problem)) return {SimulationPart{0}};
  return monte_carlo::simulate_parts(problem, method, first, count);
}

Result join_parts(const Request& request, const std::vector<SimulationPart>& parts) {
  const MonteCarlo& method = simulation_of(request);
  const Problem problem = admit(request);
  Result result = is_degenerate(problem) ? dispatch(problem, method)
                                         : monte_carlo::join_parts(problem, method, parts);
  release(request, result);
  return result;
}

}  // namespace variate
