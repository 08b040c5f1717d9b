#include "monte_carlo/monte_carlo.hpp"

#include "variate/input_error.hpp"

namespace variate::monte_carlo {

void check_supported(const Problem& /*problem*/, const MonteCarlo& /*method*/) {
  throw InputError("method.kind", "This method prices nothing yet.");
}

Result price(const Problem& /*problem*/, const MonteCarlo& /*method*/, Recorder* /*recorder*/) {
  return {};
}

std::vector<ConvergencePoint> checkpoints(const Problem&, const MonteCarlo&,
                                          const std::vector<double>&) {
  return {};
}
int count_parts(const Problem&, const MonteCarlo&) { return 0; }
std::vector<SimulationPart> simulate_parts(const Problem&, const MonteCarlo&, int, int) {
  return {};
}
Result join_parts(const Problem&, const MonteCarlo&, const std::vector<SimulationPart>&) {
  return {};
}

}  // namespace variate::monte_carlo
