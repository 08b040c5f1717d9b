#pragma once

#include <optional>
#include <string_view>

namespace variate {

/// The days from one date to another, over 365. Dates are written as "2026-12-22". Empty if either
/// is not a date of the Gregorian calendar in that form.
std::optional<double> year_fraction(std::string_view from, std::string_view to);

}  // namespace variate
