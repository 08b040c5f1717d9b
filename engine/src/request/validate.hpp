#pragma once

#include <vector>

#include "request/text.hpp"
#include "variate/request.hpp"
#include "variate/result.hpp"

namespace variate {

/// Checks each field, then the fields against each other. Whether the method suits is not checked.
void validate(const Request& request);

/// The checks that need no contract, for calls in which many contracts share these.
void validate_shared(const Market& market, const Model& model, const Method& method);

/// Warns of legal values that are probably in the wrong unit, such as a percentage for a decimal.
void add_unit_warnings(const Request& request, std::vector<Warning>& warnings);
void add_volatility_warning(const Curve& volatility, const Path& path,
                            std::vector<Warning>& warnings);

}  // namespace variate
