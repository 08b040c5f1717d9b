#include "analytic/analytic.hpp"

#include "variate/input_error.hpp"

namespace variate::analytic {

void check_supported(const Problem& /*problem*/, const Analytic& /*method*/) {
  throw InputError("method.kind", "This method prices nothing yet.");
}

Result price(const Problem& /*problem*/, const Analytic& /*method*/, Recorder* /*recorder*/) {
  return {};
}

}  // namespace variate::analytic
