#include "request/text.hpp"

#include <array>
#include <cmath>
#include <cstdio>

#include "variate/input_error.hpp"

namespace variate {

std::string to_text(double value, int digits) {
  std::array<char, 40> buffer{};
  const bool whole = value == std::round(value) && std::abs(value) < 1e10;
  std::snprintf(buffer.data(), buffer.size(), "%.*g", whole ? 10 : digits, value);
  return buffer.data();
}

std::string list_choices(std::span<const std::string_view> choices) {
  std::string list;
  for (std::size_t index = 0; index < choices.size(); ++index) {
    if (index > 0) list += index + 1 == choices.size() ? " or " : ", ";
    list.append("\"").append(choices[index]).append("\"");
  }
  return list;
}

std::string Path::text() const {
  std::string path = parent != nullptr ? parent->text() : "";
  if (name.empty()) return path + "[" + std::to_string(index) + "]";
  if (!path.empty()) path += ".";
  return path.append(name);
}

void Path::reject(const std::string& complaint) const {
  const std::string path = text();
  throw InputError(path, path + " " + complaint + ".");
}

}  // namespace variate
