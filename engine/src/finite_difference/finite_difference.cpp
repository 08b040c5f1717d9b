#include "finite_difference/finite_difference.hpp"

#include "variate/input_error.hpp"

namespace variate::finite_difference {

void check_supported(const Problem& /*problem*/, const FiniteDifference& /*method*/) {
  throw InputError("method.kind", "This method prices nothing yet.");
}

Result price(const Problem& /*problem*/, const FiniteDifference& /*method*/,
             Recorder* /*recorder*/) {
  return {};
}

}  // namespace variate::finite_difference
