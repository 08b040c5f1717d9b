#include <cmath>

#include "request/fields.hpp"
#include "request/text.hpp"
#include "request/validate.hpp"

namespace variate {
namespace {

// Above these, a figure is likelier to be a percentage than a decimal.
constexpr double highest_usual_rate = 1;
constexpr double highest_usual_volatility = 5;
constexpr double highest_usual_variance = 4;
constexpr double highest_usual_volatility_of_variance = 10;

void warn_of_percentage(const Curve& curve, double highest, const Path& path,
                        std::vector<Warning>& warnings) {
  double value = curve.points.empty() ? curve.flat : 0;
  for (const CurvePoint& point : curve.points) {
    if (std::abs(point.value) > std::abs(value)) value = point.value;
  }
  if (!(std::abs(value) >= highest)) return;
  warnings.push_back({"percentage", path.text(),
                      path.text() + " of " + to_text(value) + " means " + to_text(100 * value) +
                          "%. For " + to_text(value) + "%, give " + to_text(value / 100) + "."});
}

/// Walks a model's fields.
struct ModelUnitChecker {
  std::vector<Warning>& warnings;

  template <class Value>
  void operator()(std::string_view name, const Value& value, const Rule& rule) const {
    const Path model{nullptr, "model"};
    if (rule.unit != Unit::other) check(value, rule.unit, {&model, name});
  }

  template <class Entry>
  void check(const std::vector<Entry>& list, Unit unit, const Path& path) const {
    for (std::size_t index = 0; index < list.size(); ++index) {
      check(list[index], unit, {&path, "", index});
    }
  }

  void check(const Curve& curve, Unit unit, const Path& path) const {
    if (unit == Unit::volatility) {
      add_volatility_warning(curve, path, warnings);
    } else if (unit == Unit::volatility_of_variance) {
      warn_of_percentage(curve, highest_usual_volatility_of_variance, path, warnings);
    } else if (curve.flat >= highest_usual_variance) {
      warnings.push_back({"percentage", path.text(),
                          path.text() + " is a variance, so " + to_text(curve.flat) +
                              " means a volatility of " + to_text(100 * std::sqrt(curve.flat), 4) +
                              "%."});
    }
  }
};

}  // namespace

void add_volatility_warning(const Curve& volatility, const Path& path,
                            std::vector<Warning>& warnings) {
  warn_of_percentage(volatility, std::nextafter(highest_usual_volatility, 6.0), path, warnings);
}

void add_unit_warnings(const Request& request, std::vector<Warning>& warnings) {
  const auto check_rate = [&](const Curve& curve, const Path& path) {
    warn_of_percentage(curve, highest_usual_rate, path, warnings);
  };
  const Path market{nullptr, "market"};
  check_rate(request.market.rate, {&market, "rate"});
  check_rate(request.market.yield, {&market, "yield"});
  const Path assets{&market, "assets"};
  for (std::size_t index = 0; index < request.market.assets.size(); ++index) {
    const Path asset{&assets, "", index};
    check_rate(request.market.assets[index].yield, {&asset, "yield"});
  }
  ModelUnitChecker checker{warnings};
  // The field lists hand out mutable members for the reader's sake. The checker writes to none.
  std::visit([&](auto& model) { fields(checker, model); }, const_cast<Model&>(request.model));
}

}  // namespace variate
