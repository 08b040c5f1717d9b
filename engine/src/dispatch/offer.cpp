#include "dispatch/admit.hpp"
#include "dispatch/dispatch.hpp"
#include "dispatch/method_size.hpp"
#include "pricers/finite_difference/two_factor/two_factor.hpp"
#include "request/fields.hpp"
#include "request/names.hpp"
#include "variate/catalogue.hpp"
#include "variate/input_error.hpp"

// What suits what is never listed: each choice is put to the method's own check.

namespace variate {
namespace {

std::optional<std::string> objection(const Problem& problem, const Method& method) {
  try {
    check_supported(problem, method);
    return std::nullopt;
  } catch (const InputError& error) {
    return error.what();
  }
}

/// Tries each value of each field in turn, on the method that it is walking.
class ChoiceTrier {
 public:
  ChoiceTrier(const Problem& problem, const Method& method) : problem_(problem), method_(method) {}

  template <class Value>
  void operator()(std::string_view name, Value& value, const Rule& rule) {
    if (!rule.applies) return;
    if (name == "averages" && !problem_.product.average) return;
    if (name == "secondPoints" && !finite_difference::two_factor::applies(problem_)) return;
    if (name == "hedgeDates" && problem_.product.barriers.empty()) return;
    FieldOffer& field = fields.emplace_back(FieldOffer{std::string(name)});
    const auto attempt = [&](const Value& candidate, std::string_view label) {
      const Value original = std::exchange(value, candidate);
      if (!objection(problem_, method_)) {
        field.choices.emplace_back(label);
        if (!first_accepted) first_accepted = method_;
      }
      value = original;
    };
    if constexpr (std::is_enum_v<Value>) {
      for (std::size_t index = 0; index < names_of<Value>.size(); ++index) {
        if (rule.allows(index)) attempt(static_cast<Value>(index), names_of<Value>[index]);
      }
    } else if constexpr (std::is_same_v<Value, bool> ||
                         std::is_same_v<Value, std::optional<bool>>) {
      attempt(false, "false");
      attempt(true, "true");
    }
  }

  /// A list may hold whichever choices are accepted alone.
  template <class Choice>
  void operator()(std::string_view name, ChoiceOrList<Choice>& field, const Rule& rule) {
    std::vector<Choice> list = std::exchange(field.list, {});
    (*this)(name, field.choice, rule);
    field.list = std::move(list);
  }

  std::vector<FieldOffer> fields;
  std::optional<Method> first_accepted;

 private:
  const Problem& problem_;
  const Method& method_;
};

/// Returns the first accepted method that is at most one choice away, and that method's offers.
std::optional<Method> try_choices(const Problem& problem, Method method, MethodOffer& offered) {
  ChoiceTrier trier(problem, method);
  std::visit([&](auto& settings) { fields(trier, settings); }, method);
  offered.fields = std::move(trier.fields);
  return objection(problem, method) ? trier.first_accepted : method;
}

MethodOffer offer_method(const Problem& problem, const Method& method) {
  MethodOffer offered{.kind = std::string(name_of(method)),
                      .size = std::string(size_field(method))};
  const std::optional<std::string> reason = objection(problem, method);
  std::optional<Method> accepted = try_choices(problem, method, offered);
  if (!accepted) accepted = try_choices(problem, make_alternative<Method>(method.index()), offered);
  offered.suits = accepted.has_value();
  if (!accepted) {
    offered.reason = reason.value_or("");
    offered.fields.clear();
  } else if (reason) {
    try_choices(problem, *accepted, offered);
  }
  return offered;
}

}  // namespace

std::vector<MethodOffer> offer(const Request& request) {
  const Problem problem = problem_of(request);
  std::vector<MethodOffer> offers;
  for (std::size_t index = 0; index < std::variant_size_v<Method>; ++index) {
    const bool own = index == request.method.index();
    offers.push_back(offer_method(problem, own ? request.method : make_alternative<Method>(index)));
  }
  return offers;
}

}  // namespace variate
