#pragma once

#include <algorithm>

#include "request/batch_fields.hpp"
#include "request/calibration_fields.hpp"
#include "request/check_fields.hpp"
#include "request/names.hpp"
#include "tape.hpp"
#include "variate/dates.hpp"

namespace variate::wasm {

inline std::optional<Value> find_field(Value object, std::string_view name) {
  Value key = object.first();
  for (std::size_t index = 0; index < object.count(); ++index, key = key.next().next()) {
    if (key.text() == name) return key.next();
  }
  return std::nullopt;
}

inline std::size_t read_choice(Value value, std::span<const std::string_view> names,
                               const Rule& rule, const Path& path) {
  for (std::size_t index = 0; value.is(Tag::text) && index < names.size(); ++index) {
    if (names[index] == value.text() && rule.allows(index)) return index;
  }
  path.reject("must be " + describe_choices(names, rule));
}

inline void need_object(Value value, const Path& path) {
  if (!value.is(Tag::object)) path.reject("must be an object");
}

inline double time_of_date(std::string_view date, std::string_view today, const Rule& rule,
                           const Path& path) {
  if (!year_fraction(date, date)) {
    path.reject(R"(must be a number of years, or a date that exists, as in "2026-12-22")");
  }
  if (today.empty()) {
    Path{nullptr, "market.date"}.reject("is required, since " + path.text() + " is a date");
  }
  const bool since = rule.unit == Unit::time_since;
  const double time = *(since ? year_fraction(date, today) : year_fraction(today, date));
  if (rule.minimum == 0 && (rule.excludes_minimum ? time <= 0 : time < 0)) {
    const char* order = since ? "on or before" : rule.excludes_minimum ? "after" : "on or after";
    path.reject(std::string("must be ") + order + " market.date, " + std::string(today));
  }
  return time;
}

/// Empty if the request has none. It is read first, since any time may be a date.
inline std::string_view valuation_date(Value request) {
  const std::optional<Value> market = find_field(request, "market");
  if (!market || !market->is(Tag::object)) return {};
  const std::optional<Value> date = find_field(*market, "date");
  if (!date) return {};
  const std::string_view text = date->is(Tag::text) ? date->text() : "";
  check_date(text, {nullptr, "market.date"});
  return text;
}

/// Reads an object's fields into the members that a field list hands it.
class ObjectReader {
 public:
  /// `today` is the date from which other dates count, or empty.
  explicit ObjectReader(Value object, const Path* path = nullptr, std::string_view today = {})
      : object_(object), path_(path), today_(today) {}

  /// `walk(visit)` must call visit(name, member, rule) for every field allowed.
  void read_object(Value object, const Path* path, const auto& walk) const {
    ObjectReader reader(object, path, today_);
    walk(reader);
    if (reader.found_ < object.count()) {
      std::vector<std::string_view> names;
      auto collect = [&](std::string_view name, auto&, const Rule&) { names.push_back(name); };
      walk(collect);
      reader.reject_unknown(names);
    }
    if (!reader.missing_.empty()) Path{path, reader.missing_}.reject("is required");
  }

  template <class Member>
  void operator()(std::string_view name, Member& member, const Rule& rule) {
    if (const std::optional<Value> value = find(name, rule))
      read(*value, member, rule, {path_, name});
  }

  void read(Value value, double& member, const Rule& rule, const Path& path) const {
    if (value.is(Tag::number)) {
      member = value.number();
    } else if (rule.is_time() && value.is(Tag::text)) {
      member = time_of_date(value.text(), today_, rule, path);
    } else {
      path.reject("must be " + describe_range(rule));
    }
  }

  template <class Number>
  void read(Value value, NumberOrWord<Number>& field, const Rule& rule, const Path& path) const {
    field.is_word = value.is(Tag::text) && value.text() == field.word;
    if (field.is_word) return;
    if (!value.is(Tag::number)) {
      path.reject("must be " + describe_range(rule) + ", or " + list_choices({&field.word, 1}));
    }
    read(value, field.number, rule, path);
  }

  template <class Count>
  void read(Value value, CountOrTimes<Count>& field, const Rule& rule, const Path& path) const {
    if (!value.is(Tag::list)) {
      read(value, field.count, rule, path);
      return;
    }
    read(value, field.times, limits::times.needed(), path);
    if (field.cleared_by_list != nullptr) *field.cleared_by_list = false;
  }

  template <class Choice>
  void read(Value value, ChoiceOrList<Choice>& field, const Rule& rule, const Path& path) const {
    if (value.is(Tag::list)) {
      read(value, field.list, field.rule_of_list(rule).needed(), path);
    } else {
      read(value, field.choice, rule, path);
    }
  }

  void read(Value value, int& member, const Rule& rule, const Path& path) const {
    double number = 0;
    read(value, number, rule, path);
    check_number(number, rule, path);
    member = static_cast<int>(number);
  }

  static void read(Value value, bool& member, const Rule& /*rule*/, const Path& path) {
    if (!value.is(Tag::boolean)) path.reject("must be true or false");
    member = value.number() != 0;
  }

  static void read(Value value, std::string& member, const Rule& /*rule*/, const Path& path) {
    if (!value.is(Tag::text)) path.reject("must be a string");
    member = value.text();
  }

  static void read(Value value, Coefficient& member, const Rule& /*rule*/, const Path& path) {
    if (value.is(Tag::number)) {
      member = value.number();
    } else if (value.is(Tag::text) && value.text() == "optimal") {
      member = Optimal{};
    } else {
      path.reject("must be a number or \"optimal\"");
    }
  }

  void read(Value value, Exercise& member, const Rule& rule, const Path& path) const {
    if (value.is(Tag::list)) {
      member.style = ExerciseStyle::bermudan;
      read(value, member.times, rule, path);
    } else if (value.is(Tag::text) && value.text() == "american") {
      member.style = ExerciseStyle::american;
    } else if (!value.is(Tag::text) || value.text() != "european") {
      path.reject(R"(must be "european", "american" or a list of times)");
    }
  }

  void read(Value value, Curve& member, const Rule& rule, const Path& path) const {
    if (value.is(Tag::number)) {
      member.flat = value.number();
    } else if (value.is(Tag::list)) {
      read(value, member.points, rule.needed(), path);
    } else {
      path.reject("must be " + describe_range(rule) + ", or a list of { time, value }");
    }
  }

  template <class Member>
  void read(Value value, std::optional<Member>& member, const Rule& rule, const Path& path) const {
    Member inner{};
    read(value, inner, rule, path);
    member = inner;
  }

  template <class Member>
  void read(Value value, std::vector<Member>& list, const Rule& rule, const Path& path) const {
    if (!value.is(Tag::list)) path.reject("must be a list");
    check_length(value.count(), rule, path);
    list.resize(value.count());
    Value entry = value.first();
    for (std::size_t index = 0; index < list.size(); ++index, entry = entry.next()) {
      read(entry, list[index], rule, {&path, "", index});
    }
  }

  template <class... Kinds>
  void read(Value value, std::variant<Kinds...>& member, const Rule& rule, const Path& path) const {
    using Variant = std::variant<Kinds...>;
    need_object(value, path);
    const Path kind_path{&path, "kind"};
    if (const std::optional<Value> kind = find_field(value, "kind")) {
      member = make_alternative<Variant>(read_choice(*kind, names_of<Variant>, rule, kind_path));
    } else if (rule.is_required) {
      kind_path.reject("must be " + list_choices(names_of<Variant>));
    }
    read_object(value, &path, [&](auto& visit) {
      Skipped kind;
      visit("kind", kind, limits::any);
      std::visit([&](auto& alternative) { fields(visit, alternative); }, member);
    });
  }

  void read(Value value, std::variant<Contract, UnderlyingAsset>& member, const Rule& rule,
            const Path& path) const {
    need_object(value, path);
    std::vector<std::string_view> kinds(names_of<Contract>.begin(), names_of<Contract>.end());
    kinds.emplace_back("underlying");
    const Value kind = find_field(value, "kind").value_or(value);
    if (read_choice(kind, kinds, rule, {&path, "kind"}) < names_of<Contract>.size()) {
      read(value, member.emplace<Contract>(), rule, path);
      return;
    }
    UnderlyingAsset& underlying = member.emplace<UnderlyingAsset>();
    read_object(value, &path, [&](auto& visit) {
      Skipped skipped;
      visit("kind", skipped, limits::any);
      fields(visit, underlying);
    });
  }

  /// A model that may be left out still needs its kind.
  void read(Value value, std::optional<Model>& member, const Rule& rule, const Path& path) const {
    read(value, member.emplace(), rule.needed(), path);
  }

  /// Its fields depend on the contract, so it is read after the other fields of its owner.
  void read_market(Value owner, Market& market, bool of_basket) const {
    const Path path{nullptr, "market"};
    const Value value = find_field(owner, "market").value();
    need_object(value, path);
    read_object(value, &path, [&](auto& visit) { fields(visit, market, of_basket); });
  }

  /// A field that is read some other way.
  struct Skipped {};
  static void read(Value /*value*/, Skipped& /*member*/, const Rule& /*rule*/,
                   const Path& /*path*/) {}

  template <class Member>
  void read(Value value, Member& member, const Rule& rule, const Path& path) const {
    if constexpr (std::is_enum_v<Member>) {
      member = static_cast<Member>(read_choice(value, names_of<Member>, rule, path));
    } else {
      need_object(value, path);
      read_object(value, &path, [&](auto& visit) {
        if constexpr (std::is_same_v<Member, CurvePoint>) {
          fields(visit, member, rule);
        } else {
          fields(visit, member);
        }
      });
    }
  }

 private:
  std::optional<Value> find(std::string_view name, const Rule& rule) {
    const std::optional<Value> value = find_field(object_, name);
    if (value) ++found_;
    // A misspelt name is the better complaint, so this one waits until all have been read.
    if (!value && rule.is_required && missing_.empty()) missing_ = name;
    return value;
  }

  [[noreturn]] void reject_unknown(const std::vector<std::string_view>& names) const {
    Value key = object_.first();
    while (std::find(names.begin(), names.end(), key.text()) != names.end())
      key = key.next().next();
    Path{path_, key.text().empty() ? "\"\"" : key.text()}.reject("is not a field here. Use " +
                                                                 list_choices(names));
  }

  Value object_;
  const Path* path_;
  std::string_view today_;
  std::size_t found_ = 0;
  std::string_view missing_;
};

}  // namespace variate::wasm
