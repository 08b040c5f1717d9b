#include "convolution/convolution.hpp"

#include "variate/input_error.hpp"

namespace variate::convolution {

void check_supported(const Problem& /*problem*/, const Convolution& /*method*/) {
  throw InputError("method.kind", "This method prices nothing yet.");
}

Result price(const Problem& /*problem*/, const Convolution& /*method*/, Recorder* /*recorder*/) {
  return {};
}

}  // namespace variate::convolution
