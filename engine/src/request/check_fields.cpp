#include "request/check_fields.hpp"

#include <cmath>

#include "request/batch_fields.hpp"
#include "request/calibration_fields.hpp"
#include "request/names.hpp"
#include "variate/dates.hpp"

namespace variate {
namespace {

class FieldChecker {
 public:
  FieldChecker() = default;
  explicit FieldChecker(const Path& path) : path_(&path) {}

  template <class Value>
  void operator()(std::string_view name, Value& value, const Rule& rule) const {
    check(value, rule, Path{path_, name});
  }

 private:
  static void check(bool /*value*/, const Rule& /*rule*/, const Path& /*path*/) {}
  static void check(int value, const Rule& rule, const Path& path) {
    check_number(value, rule, path);
  }
  static void check(double value, const Rule& rule, const Path& path) {
    check_number(value, rule, path);
  }
  static void check(std::string& text, const Rule& rule, const Path& path) {
    if (text.size() > rule.longest) {
      path.reject("must have at most " + std::to_string(rule.longest) + " characters");
    }
  }

  static void check(Coefficient& coefficient, const Rule& rule, const Path& path) {
    if (!rule.applies) path.reject("needs a control other than \"none\" and \"per-step\"");
    if (const double* number = std::get_if<double>(&coefficient)) check(*number, rule, path);
  }

  static void check(Exercise& exercise, const Rule& rule, const Path& path) {
    if (exercise.style != ExerciseStyle::bermudan && !exercise.times.empty()) {
      path.reject("takes times only when it is Bermudan");
    }
    check_times(exercise.times, rule, path);
  }

  static void check_times(std::vector<double>& times, const Rule& rule, const Path& path) {
    check(times, rule, path);
    for (std::size_t index = 1; index < times.size(); ++index) {
      if (times[index] <= times[index - 1]) {
        Path{&path, "", index}.reject("must be later than the time before it");
      }
    }
  }

  template <class Number>
  static void check(NumberOrWord<Number>& field, const Rule& rule, const Path& path) {
    if (!field.is_word) check(field.number, rule, path);
  }

  template <class Count>
  static void check(CountOrTimes<Count>& field, const Rule& rule, const Path& path) {
    if (field.times.empty()) {
      check(field.count, rule, path);
    } else if (is_given(field.count)) {
      path.reject("must be either a list of times or not, but it is both");
    } else {
      check_times(field.times, limits::times, path);
    }
  }

  template <class Choice>
  static void check(ChoiceOrList<Choice>& field, const Rule& rule, const Path& path) {
    check(field.choice, rule, path);
    check(field.list, field.rule_of_list(rule), path);
    if (!field.list.empty() && field.choice != Choice{}) {
      path.reject("must be either a list or not, but it is both");
    }
  }

  static bool is_given(const std::optional<int>& count) { return count.has_value(); }
  static bool is_given(const NumberOrWord<int>& count) {
    return count.is_word || count.number != 0;
  }

  static void check(Curve& curve, const Rule& rule, const Path& path) {
    if (curve.points.empty()) check(curve.flat, rule, path);
    check(curve.points, rule, path);
  }

  static void check(std::vector<CurvePoint>& points, const Rule& rule, const Path& path) {
    if (points.size() > rule.longest) check_length(points.size(), rule, path);
    for (std::size_t index = 0; index < points.size(); ++index) {
      const Path entry{&path, "", index};
      FieldChecker checker(entry);
      fields(checker, points[index], rule);
      if (index > 0 && points[index].time <= points[index - 1].time) {
        Path{&entry, "time"}.reject("must be later than the time before it");
      }
    }
  }

  template <class Value>
  static void check(std::optional<Value>& value, const Rule& rule, const Path& path) {
    if (value) check(*value, rule, path);
  }

  template <class Value>
  static void check(std::vector<Value>& list, const Rule& rule, const Path& path) {
    check_length(list.size(), rule, path);
    for (std::size_t index = 0; index < list.size(); ++index) {
      check(list[index], rule, Path{&path, "", index});
    }
  }

  template <class Value>
  static void check(Value& value, const Rule& rule, const Path& path) {
    if constexpr (std::is_enum_v<Value>) {
      const auto index = static_cast<std::size_t>(value);
      if (index >= names_of<Value>.size() || !rule.allows(index)) {
        path.reject("must be " + describe_choices(names_of<Value>, rule));
      }
    } else {
      FieldChecker checker(path);
      fields(checker, value);
    }
  }

  const Path* path_ = nullptr;
};

void check_kind_fields(auto& variant, std::string_view name) {
  const Path path{nullptr, name};
  FieldChecker checker(path);
  std::visit([&](auto& kind) { fields(checker, kind); }, variant);
}

}  // namespace

std::string describe_range(const Rule& rule) {
  const std::string noun = rule.whole ? "a whole number" : "a number";
  if (std::isinf(rule.minimum)) return "a finite number";
  const std::string low = to_text(rule.minimum);
  const std::string high = to_text(rule.maximum, rule.whole ? 16 : 6);
  if (!rule.excludes_minimum && !rule.excludes_maximum)
    return noun + " from " + low + " to " + high;
  return noun + (rule.excludes_minimum ? " above " : " of at least ") + low +
         (rule.excludes_maximum ? " and below " : " and at most ") + high;
}

std::string describe_choices(std::span<const std::string_view> names, const Rule& rule) {
  std::vector<std::string_view> allowed;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (rule.allows(index)) allowed.push_back(names[index]);
  }
  return list_choices(allowed);
}

void check_number(double value, const Rule& rule, const Path& path) {
  const bool above = rule.excludes_minimum ? value > rule.minimum : value >= rule.minimum;
  const bool below = rule.excludes_maximum ? value < rule.maximum : value <= rule.maximum;
  if (above && below && std::isfinite(value) && (!rule.whole || value == std::floor(value))) return;
  path.reject("must be " + describe_range(rule) +
              (std::isnan(value) ? "" : ", not " + to_text(value)));
}

void check_length(std::size_t length, const Rule& rule, const Path& path) {
  if (length > rule.longest) {
    path.reject("must have at most " + std::to_string(rule.longest) + " entries");
  }
  if (length == 0 && rule.is_required) path.reject("must have at least one entry");
}

void check_date(std::string_view date, const Path& path) {
  if (!year_fraction(date, date)) path.reject(R"(must be a date that exists, as in "2026-12-22")");
}

// The field lists hand out mutable members for the reader's sake. The checker writes to none.

void check_shared_fields(const Market& market, bool of_basket, const Model& model,
                         const Method& method) {
  const Path path{nullptr, "market"};
  FieldChecker checker(path);
  fields(checker, const_cast<Market&>(market), of_basket);
  if (market.date) check_date(*market.date, {&path, "date"});
  check_kind_fields(const_cast<Model&>(model), "model");
  check_kind_fields(const_cast<Method&>(method), "method");
}

void check_fields(const Request& request) {
  check_kind_fields(const_cast<Contract&>(request.contract), "contract");
  check_shared_fields(request.market, std::holds_alternative<Basket>(request.contract),
                      request.model, request.method);
}

void check_quote(const Quote& quote, const Path& path) {
  FieldChecker checker(path);
  fields(checker, const_cast<Quote&>(quote));
}

void check_quote(const PriceQuote& quote) {
  FieldChecker checker;
  fields(checker, const_cast<PriceQuote&>(quote));
}

}  // namespace variate
