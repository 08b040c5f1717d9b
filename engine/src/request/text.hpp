#pragma once

#include <span>
#include <string>
#include <string_view>

namespace variate {

/// Enough digits to read the same double back.
inline constexpr int every_digit = 17;

/// A number for a message.
std::string to_text(double value, int digits = 6);

/// "a", "b" or "c", with the quotation marks.
std::string list_choices(std::span<const std::string_view> choices);

/// A field's place in a request. It is spelt out only when something is wrong.
struct Path {
  const Path* parent = nullptr;
  std::string_view name{};
  /// Used in place of an empty name.
  std::size_t index = 0;

  [[nodiscard]] std::string text() const;
  /// Throws an InputError whose message is the path followed by `complaint`.
  [[noreturn]] void reject(const std::string& complaint) const;
};

}  // namespace variate
