#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "variate/request.hpp"

namespace variate {

/// One request field, under the name it has in JSON.
struct FieldDescription {
  std::string name{};
  /// "number", "integer", "boolean", "choice", "text", "curve", "exercise", "coefficient",
  /// "numbers", "matrix", "object" or "list".
  std::string type{};
  bool required = false;
  std::variant<std::monostate, double, bool, std::string> default_value{};
  std::optional<double> minimum{};
  std::optional<double> maximum{};
  std::vector<std::string> choices{};
  /// The fields of an "object", or of each entry of a "list".
  std::vector<FieldDescription> fields{};
  /// Words that may stand in place of the number, such as "continuous".
  std::vector<std::string> words{};
  /// Whether a list may stand in place of the one value: times for a count, or several choices.
  bool listable = false;
  /// Whether its number, or each in its list, is a time, so that a date may stand in its place.
  bool is_time = false;
};

struct KindDescription {
  std::string kind{};
  std::vector<FieldDescription> fields{};
};

/// Everything that a request may hold, with defaults and limits.
struct Catalogue {
  std::vector<KindDescription> contracts{};
  std::vector<FieldDescription> market{};
  std::vector<FieldDescription> basket_market{};
  std::vector<KindDescription> models{};
  std::vector<KindDescription> methods{};
};

Catalogue catalogue();

/// The values that one method field can take, its other fields staying as they are.
struct FieldOffer {
  std::string name{};
  /// Empty for a field that is neither a choice nor a boolean.
  std::vector<std::string> choices{};
};

struct MethodOffer {
  std::string kind{};
  bool suits = false;
  /// Why not, where it does not suit.
  std::string reason{};
  /// The field that `converge` varies by default. Empty where the method has no size.
  std::string size{};
  /// Only the fields that apply.
  std::vector<FieldOffer> fields{};
};

/// What suits the request's contract, market and model. The request's own method is judged with
/// its settings, and each other method with its defaults.
std::vector<MethodOffer> offer(const Request& request);

}  // namespace variate
