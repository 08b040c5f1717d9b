#include "variate/simulation.hpp"

#include "dispatch/admit.hpp"
#include "monte_carlo/monte_carlo.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

const MonteCarlo& simulation_of(const Request& request) {
  if (const auto* method = std::get_if<MonteCarlo>(&request.method)) return *method;
  throw InputError("method.kind", "method.kind must be \"monte-carlo\" to run in parts.");
}

}  // namespace

int count_parts(const Request& request) {
  return monte_carlo::count_parts(admit(request), simulation_of(request));
}

std::vector<SimulationPart> simulate_parts(const Request& request, int first, int count) {
  return monte_carlo::simulate_parts(admit(request), simulation_of(request), first, count);
}

Result join_parts(const Request& request, const std::vector<SimulationPart>& parts) {
  Result result = monte_carlo::join_parts(admit(request), simulation_of(request), parts);
  release(request, result);
  return result;
}

}  // namespace variate
