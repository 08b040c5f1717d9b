#include "study/calibration/parameters.hpp"

#include <algorithm>
#include <cmath>

#include "request/check_fields.hpp"
#include "request/fields.hpp"
#include "study/calibration/starts.hpp"
#include "variate/input_error.hpp"

namespace variate::calibration {
namespace {

struct FieldCollector {
  std::vector<ModelField> found;

  void operator()(std::string_view name, double& value, const Rule& rule) {
    found.push_back({name, &value, rule});
  }
  void operator()(std::string_view name, Curve& curve, const Rule& rule) {
    if (!curve.points.empty()) {
      const Path model{nullptr, "model"};
      Path{&model, name}.reject("must be one number to be fitted, not a curve");
    }
    (*this)(name, curve.flat, rule);
  }
  template <class Entry>
  void operator()(std::string_view /*name*/, std::vector<Entry>& /*list*/, const Rule& /*rule*/) {}
};

void check_fixed(const std::vector<ModelField>& all, const std::vector<std::string>& fixed) {
  std::vector<std::string_view> names(all.size());
  std::transform(all.begin(), all.end(), names.begin(), [](auto& field) { return field.name; });
  const Path list{nullptr, "fixed"};
  const Path model{nullptr, "model"};
  for (std::size_t index = 0; index < fixed.size(); ++index) {
    const auto name = std::find(names.begin(), names.end(), fixed[index]);
    if (name == names.end()) Path{&list, "", index}.reject("must be " + list_choices(names));
    if (std::isnan(*all[name - names.begin()].value)) {
      Path{&model, *name}.reject("is required, since it is fixed");
    }
  }
}

/// NIG's beta must lie between −alpha and alpha − 1, and equity smiles press it against one end. So
/// it is searched for as atanh of its place in that range. Null for any other field.
const NormalInverseGaussian* owner_of_beta(const Model& model, const SearchRange& range) {
  return range.name == "beta" ? std::get_if<NormalInverseGaussian>(&model) : nullptr;
}

double coordinate_of(double value, const SearchRange& range) {
  return std::asinh(value / range.scale);
}

}  // namespace

void check_kind(const Model& model) {
  if (!search_ranges(model).empty()) return;
  std::vector<std::string_view> kinds;
  for (std::size_t index = 0; index < names_of<Model>.size(); ++index) {
    if (!search_ranges(make_alternative<Model>(index)).empty()) {
      kinds.push_back(names_of<Model>[index]);
    }
  }
  Path{nullptr, "model.kind"}.reject("must have a characteristic function to be fitted. Use " +
                                     list_choices(kinds));
}

std::vector<ModelField> fields_of(Model& model) {
  FieldCollector collector;
  std::visit([&](auto& kind) { fields(collector, kind); }, model);
  return std::move(collector.found);
}

Dynamics dynamics_of(const Model& model) {
  return std::visit([](const auto& kind) { return describe_model(kind); }, model);
}

std::optional<Dynamics> dynamics_if_valid(const Model& model) {
  try {
    return dynamics_of(model);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

SearchSpace::SearchSpace(Model given, const std::vector<std::string>& fixed)
    : given_(std::move(given)) {
  check_kind(given_);
  const std::vector<ModelField> all = fields_of(given_);
  const Path path{nullptr, "model"};
  for (const auto& [name, value, rule] : all) {
    if (!std::isnan(*value)) check_number(*value, rule, {&path, name});
  }
  check_fixed(all, fixed);
  // No comparison with a field that was left out is true, so only those given can disagree.
  dynamics_of(given_);

  const std::vector<SearchRange> ranges = search_ranges(given_);
  for (std::size_t index = 0; index < all.size(); ++index) {
    const ModelField& field = all[index];
    if (std::find(fixed.begin(), fixed.end(), field.name) != fixed.end()) continue;
    SearchRange range = *std::find_if(ranges.begin(), ranges.end(), [&](const SearchRange& one) {
      return one.name == field.name;
    });
    const bool is_relative = owner_of_beta(given_, range) != nullptr;
    // A larger starting value widens the range.
    if (!is_relative && *field.value > range.highest && field.rule.maximum > 2) {
      range.highest = *field.value;
    }
    free_.push_back({index, range});
    lowest_.push_back(is_relative ? range.lowest : coordinate_of(range.lowest, range));
    highest_.push_back(is_relative ? range.highest : coordinate_of(range.highest, range));
  }
}

Model SearchSpace::model_at(const Point& point) const {
  Model model = given_;
  const std::vector<ModelField> all = fields_of(model);
  for (std::size_t coordinate = 0; coordinate < size(); ++coordinate) {
    const auto& [index, range] = free_[coordinate];
    const double x = point[coordinate];
    double& value = *all[index].value;
    if (const auto* owner = owner_of_beta(model, range)) {
      value = (owner->alpha - 0.5) * std::tanh(x) - 0.5;
    } else if (x <= lowest_[coordinate] || x >= highest_[coordinate]) {
      value = x <= lowest_[coordinate] ? range.lowest : range.highest;
    } else {
      value = std::clamp(range.scale * std::sinh(x), range.lowest, range.highest);
    }
  }
  return model;
}

double SearchSpace::value_at(const Point& point, std::size_t coordinate) const {
  Model model = model_at(point);
  return *fields_of(model)[free_[coordinate].index].value;
}

Point SearchSpace::point_of(Model model) const {
  const std::vector<ModelField> all = fields_of(model);
  Point point;
  for (std::size_t coordinate = 0; coordinate < size(); ++coordinate) {
    const auto& [index, range] = free_[coordinate];
    const double value = *all[index].value;
    const auto* owner = owner_of_beta(model, range);
    const double x = owner != nullptr
                         ? std::atanh(std::clamp((value + 0.5) / (owner->alpha - 0.5), -1.0, 1.0))
                         : coordinate_of(value, range);
    point.push_back(std::fmin(std::fmax(x, lowest_[coordinate]), highest_[coordinate]));
  }
  return point;
}

Model SearchSpace::overlaid(Model guess) const {
  Model model = given_;
  const std::vector<ModelField> own = fields_of(model);
  const std::vector<ModelField> guessed = fields_of(guess);
  for (std::size_t index = 0; index < own.size(); ++index) {
    if (std::isnan(*own[index].value)) *own[index].value = *guessed[index].value;
  }
  return model;
}

}  // namespace variate::calibration
