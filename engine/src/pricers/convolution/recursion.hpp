#pragma once

#include <vector>

#include "pricers/convolution/windows.hpp"

namespace variate::convolution {

/// What every run on one problem shares.
struct Setup {
  NestedSum sum;
  LogReturn unit;
  bool has_jumps;
  std::vector<Window> windows;
};

struct GridValue {
  double price = 0;
  /// The total of the last density, which would be 1 on a perfect grid.
  double mass = 1;
};

/// Chiu, Dai and Lin's (2013) Algorithm 3, or with the normal control their Algorithm 4.
GridValue convolve(const Setup& setup, const Convolution& method, Recorder* recorder = nullptr);

}  // namespace variate::convolution
