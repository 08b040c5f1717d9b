#include "fourier/fourier.hpp"

#include "variate/input_error.hpp"

namespace variate::fourier {

void check_supported(const Problem& /*problem*/, const Fft& /*method*/) {
  throw InputError("method.kind", "This method prices nothing yet.");
}

Result price(const Problem& /*problem*/, const Fft& /*method*/, Recorder* /*recorder*/) {
  return {};
}

std::vector<Result> price_strikes(const Problem&, const Fft&, const std::vector<double>&) {
  return {};
}

}  // namespace variate::fourier
