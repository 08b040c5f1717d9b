#include "variate/catalogue.hpp"

#include <cmath>

#include "request/fields.hpp"
#include "request/names.hpp"

namespace variate {
namespace {

class Describer {
 public:
  template <class Value>
  void operator()(std::string_view name, Value& value, const Rule& rule) {
    FieldDescription field{
        .name = std::string(name), .required = rule.is_required, .is_time = rule.is_time()};
    if (std::isfinite(rule.minimum)) field.minimum = rule.minimum;
    if (std::isfinite(rule.maximum)) field.maximum = rule.maximum;
    describe(field, value, rule);
    if (field.required) field.default_value = std::monostate{};
    described.push_back(std::move(field));
  }

  std::vector<FieldDescription> described;

 private:
  template <class Value>
  static void describe(FieldDescription& field, std::optional<Value>& /*value*/, const Rule& rule) {
    Value sample{};
    describe(field, sample, rule);
    field.default_value = std::monostate{};
  }

  template <class Value>
  static void describe(FieldDescription& field, std::vector<Value>& /*list*/, const Rule& rule) {
    Value sample{};
    describe(field, sample, rule);
    field.default_value = std::monostate{};
    field.type = field.type == "number" ? "numbers" : field.type == "numbers" ? "matrix" : "list";
  }

  template <class Number>
  static void describe(FieldDescription& field, NumberOrWord<Number>& value, const Rule& rule) {
    describe(field, value.number, rule);
    field.words = {std::string(value.word)};
  }

  template <class Count>
  static void describe(FieldDescription& field, CountOrTimes<Count>& value, const Rule& rule) {
    describe(field, value.count, rule);
    field.listable = field.is_time = true;
  }

  template <class Choice>
  static void describe(FieldDescription& field, ChoiceOrList<Choice>& value, const Rule& rule) {
    describe(field, value.choice, rule);
    field.listable = true;
  }

  template <class Value>
  static void describe(FieldDescription& field, Value& value, const Rule& rule) {
    if constexpr (std::is_same_v<Value, bool>) {
      field.type = "boolean";
      field.default_value = value;
    } else if constexpr (std::is_arithmetic_v<Value>) {
      field.type = rule.whole ? "integer" : "number";
      field.default_value = static_cast<double>(value);
    } else if constexpr (std::is_enum_v<Value>) {
      field.type = "choice";
      field.default_value = std::string(name_of(value));
      for (std::size_t index = 0; index < names_of<Value>.size(); ++index) {
        if (rule.allows(index)) field.choices.emplace_back(names_of<Value>[index]);
      }
    } else if constexpr (std::is_same_v<Value, Curve>) {
      field.type = "curve";
      field.default_value = value.flat;
    } else if constexpr (std::is_same_v<Value, Exercise>) {
      field.type = "exercise";
      field.default_value = std::string("european");
    } else if constexpr (std::is_same_v<Value, Coefficient>) {
      field.type = "coefficient";
    } else if constexpr (std::is_same_v<Value, std::string>) {
      field.type = "text";
    } else {
      Describer inner;
      if constexpr (std::is_same_v<Value, CurvePoint>) {
        fields(inner, value, rule);
      } else {
        fields(inner, value);
      }
      field.type = "object";
      field.fields = std::move(inner.described);
    }
  }
};

KindDescription describe_kind(std::string_view name, auto sample) {
  Describer describer;
  fields(describer, sample);
  return {std::string(name), std::move(describer.described)};
}

template <class... Kinds>
std::vector<KindDescription> describe_kinds(const std::variant<Kinds...>& /*any*/) {
  std::size_t index = 0;
  return {describe_kind(
      names_of<std::variant<Kinds...>>[index++], Kinds {})...};
}

std::vector<FieldDescription> describe_market(bool of_basket) {
  Market sample;
  Describer describer;
  fields(describer, sample, of_basket);
  return std::move(describer.described);
}

}  // namespace

Catalogue catalogue() {
  return {describe_kinds(Contract{}), describe_market(false), describe_market(true),
          describe_kinds(Model{}), describe_kinds(Method{})};
}

}  // namespace variate
