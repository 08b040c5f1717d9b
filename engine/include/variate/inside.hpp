#pragma once

#include <map>
#include <string>
#include <vector>

#include "variate/request.hpp"
#include "variate/result.hpp"

namespace variate {

/// A method's working, kept by the run that made the price. docs/api.md lists the names.
struct Recording {
  std::map<std::string, double> numbers{};
  /// NaN marks a gap.
  std::map<std::string, std::vector<double>> series{};
};

struct InsideOptions {
  /// Convolution: the fixing whose density is kept, from 1.
  int fixing = 1;
};

struct Inside {
  Result result{};
  Recording recording{};
};

/// Prices the request and keeps enough of its working to draw.
Inside inside(const Request& request, const InsideOptions& options = {});

}  // namespace variate
