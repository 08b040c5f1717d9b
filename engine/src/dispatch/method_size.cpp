#include "dispatch/method_size.hpp"

#include <algorithm>
#include <cmath>

#include "request/check_fields.hpp"
#include "request/fields.hpp"

namespace variate {
namespace {

template <class Value>
constexpr bool is_numeric =
    std::is_same_v<Value, int> || std::is_same_v<Value, double> ||
    std::is_same_v<Value, std::optional<int>> || std::is_same_v<Value, std::optional<double>> ||
    std::is_same_v<Value, std::optional<Coefficient>>;

void visit_numeric_fields(Method& method, const auto& action) {
  auto visit = [&]<class Value>(std::string_view name, Value& value, const Rule& rule) {
    if constexpr (is_numeric<Value>) {
      if (rule.applies) action(name, value, rule);
    }
  };
  std::visit([&](auto& settings) { fields(visit, settings); }, method);
}

}  // namespace

std::string_view size_field(const Method& method) {
  return std::visit(
      [](const auto& settings) -> std::string_view {
        if (requires { settings.paths; }) return "paths";
        if (requires { settings.steps; }) return "steps";
        return (requires { settings.points; }) ? "points" : "";
      },
      method);
}

std::vector<std::string_view> numeric_fields(Method method) {
  std::vector<std::string_view> names;
  visit_numeric_fields(method,
                       [&](std::string_view name, auto&, const Rule&) { names.push_back(name); });
  return names;
}

std::optional<double> numeric_field(Method method, std::string_view name) {
  std::optional<double> found;
  visit_numeric_fields(method, [&]<class Value>(std::string_view field, Value& value, const Rule&) {
    if constexpr (!std::is_same_v<Value, std::optional<Coefficient>>) {
      if (field == name) found = value;
    }
  });
  return found;
}

Method with_numeric_field(Method method, std::string_view name, double value) {
  auto* grid = std::get_if<FiniteDifference>(&method);
  const double points_per_step = grid != nullptr ? 1.0 * grid->points / grid->steps : 0;
  const double old_steps = grid != nullptr ? grid->steps : 0;
  visit_numeric_fields(
      method, [&]<class Value>(std::string_view field, Value& member, const Rule& rule) {
        if (field != name) return;
        const Path parent{nullptr, "method"};
        check_number(value, rule, {&parent, name});
        if constexpr (std::is_same_v<Value, int> || std::is_same_v<Value, std::optional<int>>) {
          member = static_cast<int>(value);
        } else {
          member = value;
        }
      });
  if (grid != nullptr && name == "steps") {
    grid->points = static_cast<int>(std::clamp(std::round(points_per_step * value), 2.0, 2e9));
    if (std::optional<int>& second = grid->second_points) {
      second = static_cast<int>(std::clamp(std::round(*second * value / old_steps), 2.0, 2e9));
    }
  }
  return method;
}

}  // namespace variate
