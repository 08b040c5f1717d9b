#pragma once

#include "pricers/tree/inputs.hpp"

namespace variate::tree {

/// An American call is exercised just before a dividend, but a tree's last chance is the step
/// before. This warns if that costs more than the tree's usual error, as it does when few steps
/// come before the dividend.
void warn_of_missed_exercise(const Inputs& inputs, const Tree& method, Result& result);

}  // namespace variate::tree
