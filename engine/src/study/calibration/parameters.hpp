#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/dynamics.hpp"
#include "request/rule.hpp"
#include "study/calibration/least_squares.hpp"

namespace variate::calibration {

/// One of a model's numbers, as request/fields.hpp lists it.
struct ModelField {
  std::string_view name;
  double* value;
  Rule rule;
};

/// Throws an InputError if the kind has no characteristic function.
void check_kind(const Model& model);

/// They point into the model. A field that was left out holds NaN.
std::vector<ModelField> fields_of(Model& model);

/// Empty where the model's fields disagree with each other.
std::optional<Dynamics> dynamics_if_valid(const Model& model);
/// The same, but throws the InputError.
Dynamics dynamics_of(const Model& model);

/// Where the search may take one field. Its coordinate is asinh(value/scale): a logarithm for
/// large values, in which valleys such as κθ = constant are straight, and linear through 0.
struct SearchRange {
  std::string_view name;
  double lowest;
  double highest;
  double scale;
};

/// The fields of a model that are free to move, as the coordinates of a point.
class SearchSpace {
 public:
  /// Throws an InputError on a kind that cannot be fitted, on a field past its limits, and on a
  /// fixed name that is unknown or has no value.
  SearchSpace(Model given, const std::vector<std::string>& fixed);

  [[nodiscard]] const Model& given() const { return given_; }
  [[nodiscard]] std::size_t size() const { return free_.size(); }
  [[nodiscard]] std::string_view name(std::size_t coordinate) const {
    return free_[coordinate].range.name;
  }
  [[nodiscard]] const Point& lowest() const { return lowest_; }
  [[nodiscard]] const Point& highest() const { return highest_; }

  [[nodiscard]] Model model_at(const Point& point) const;
  [[nodiscard]] double value_at(const Point& point, std::size_t coordinate) const;
  /// The point of a whole model's free fields, moved into the box.
  [[nodiscard]] Point point_of(Model model) const;
  /// The guess, with the fields that were given in place of its own.
  [[nodiscard]] Model overlaid(Model guess) const;

 private:
  struct FreeField {
    std::size_t index;
    SearchRange range;
  };

  Model given_;
  std::vector<FreeField> free_;
  Point lowest_;
  Point highest_;
};

}  // namespace variate::calibration
