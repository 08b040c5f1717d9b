#pragma once

#include "pricers/convolution/recursion.hpp"

namespace variate::convolution {

/// What is wrong with a run's window or grid. It repeats the run at other sizes to see.
/// An error that is small beside both the price and `spot` passes.
std::vector<Warning> warnings_of(const Setup& setup, const Convolution& method, GridValue computed,
                                 double spot);

}  // namespace variate::convolution
