#pragma once

#include <stdexcept>
#include <string>
#include <utility>

namespace variate {

/// A bad or unsupported request. `what()` is a sentence that says what is allowed.
class InputError : public std::invalid_argument {
 public:
  InputError(std::string field, const std::string& message)
      : std::invalid_argument(message), field_(std::move(field)) {}

  /// The path at fault, such as "model.volatility" or "market.dividends[1].time".
  [[nodiscard]] const std::string& field() const noexcept { return field_; }

 private:
  std::string field_;
};

}  // namespace variate
