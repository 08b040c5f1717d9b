#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "variate/method.hpp"

namespace variate {

/// The name of the field that sets how much work a method does. Empty if it has none.
std::string_view size_field(const Method& method);

/// The names of the method's numeric fields.
std::vector<std::string_view> numeric_fields(Method method);

/// A numeric field's value. Empty if it is left to the method.
std::optional<double> numeric_field(Method method, std::string_view name);

/// The method with one numeric field changed. A grid's points keep their ratio to its steps.
Method with_numeric_field(Method method, std::string_view name, double value);

}  // namespace variate
