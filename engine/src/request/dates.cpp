#include "variate/dates.hpp"

#include <array>

namespace variate {
namespace {

/// The days since the start of year 0.
std::optional<int> day_number(std::string_view date) {
  constexpr std::string_view form = "0000-00-00";
  if (date.size() != form.size()) return std::nullopt;
  std::array<int, 3> parts{};
  std::size_t part = 0;
  for (std::size_t place = 0; place < form.size(); ++place) {
    if (form[place] == '-' && date[place] == '-') {
      ++part;
    } else if (form[place] == '0' && date[place] >= '0' && date[place] <= '9') {
      parts[part] = 10 * parts[part] + (date[place] - '0');
    } else {
      return std::nullopt;
    }
  }
  const auto [year, month, day] = parts;
  const bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
  const std::array lengths{31, leap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
  if (month < 1 || month > 12 || day < 1 || day > lengths[month - 1]) return std::nullopt;
  int days = 365 * year + (year + 3) / 4 - (year + 99) / 100 + (year + 399) / 400 + day;
  for (int earlier = 0; earlier < month - 1; ++earlier) days += lengths[earlier];
  return days;
}

}  // namespace

std::optional<double> year_fraction(std::string_view from, std::string_view to) {
  const std::optional<int> first = day_number(from);
  const std::optional<int> last = day_number(to);
  if (!first || !last) return std::nullopt;
  return (*last - *first) / 365.0;
}

}  // namespace variate
