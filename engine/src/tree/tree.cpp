#include "tree/tree.hpp"

#include "variate/input_error.hpp"

namespace variate::tree {

void check_supported(const Problem& /*problem*/, const Tree& /*method*/) {
  throw InputError("method.kind", "This method prices nothing yet.");
}

Result price(const Problem& /*problem*/, const Tree& /*method*/, Recorder* /*recorder*/) {
  return {};
}

}  // namespace variate::tree
