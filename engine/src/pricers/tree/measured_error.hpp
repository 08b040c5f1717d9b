#pragma once

#include "pricers/tree/inputs.hpp"

namespace variate::tree {

/// For an average, an extreme or a first stage: warns if the tree misses the exact value, or if
/// there is none that of the nearest control, by more than its steps explain.
void warn_of_measured_error(const Inputs& inputs, const Tree& method, double order, Result& result);

}  // namespace variate::tree
