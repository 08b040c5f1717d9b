#include "study/position_total.hpp"

#include <algorithm>
#include <cmath>

#include "study/greeks.hpp"

namespace variate {
namespace {

/// A sum with an unknown term is unknown.
void add_if_known(std::optional<double>& sum, double quantity, const std::optional<double>& term) {
  sum = sum && term ? std::optional(*sum + quantity * *term) : std::nullopt;
}

void add_if_known(std::optional<Greeks>& sum, double quantity, const std::optional<Greeks>& term) {
  if (!term) sum.reset();
  if (!sum) return;
  for (const auto greek : every_greek) add_if_known((*sum).*greek, quantity, (*term).*greek);
}

/// The standard deviation of a sum is at most the sum of the standard deviations, whatever the
/// correlations. Legs that share a seed are too closely correlated to be added in squares.
void add_errors(Result& total, double size, const Result& unit) {
  add_if_known(total.error, size, unit.error);
  total.proven = total.proven && unit.proven;
  if (unit.error_kind == ErrorKind::statistical) total.error_kind = ErrorKind::statistical;
  if (unit.standard_error) {
    total.standard_error = total.standard_error.value_or(0) + size * *unit.standard_error;
  }
  if (!unit.greek_errors) return;
  if (!total.greek_errors) total.greek_errors = Greeks{};
  for (const auto greek : every_greek) {
    std::optional<double>& sum = (*total.greek_errors).*greek;
    if (const auto error = (*unit.greek_errors).*greek) sum = sum.value_or(0) + size * *error;
  }
}

void add_interval(std::optional<Interval>& sum, double quantity, const Result& unit) {
  if (!unit.interval && !unit.error) sum.reset();
  if (!sum) return;
  const double error = unit.error.value_or(0);
  const Interval own = unit.interval.value_or(Interval{unit.price - error, unit.price + error});
  sum->lower += quantity * (quantity > 0 ? own.lower : own.upper);
  sum->upper += quantity * (quantity > 0 ? own.upper : own.lower);
}

void add_greeks(Result& total, double quantity, const Result& unit) {
  add_if_known(total.greeks, quantity, unit.greeks);
  add_if_known(total.plain_greeks, quantity, unit.plain ? unit.plain_greeks : unit.greeks);
  for (std::size_t asset = 0; asset < unit.asset_greeks.size(); ++asset) {
    AssetGreeks& sum = total.asset_greeks[asset];
    sum.delta += quantity * unit.asset_greeks[asset].delta;
    sum.gamma += quantity * unit.asset_greeks[asset].gamma;
    sum.vega += quantity * unit.asset_greeks[asset].vega;
  }
}

Result empty_total(const Position& position) {
  Result total{.plain = 0, .error = 0, .proven = true, .interval = Interval{}};
  if (!position.greeks) return total;
  total.asset_greeks.resize(position.market.assets.size());
  total.greeks = total.asset_greeks.empty() ? Greeks{0, 0, 0, 0, 0} : Greeks{.theta = 0, .rho = 0};
  total.plain_greeks = total.greeks;
  return total;
}

/// CEV's vega is to its scale, which is no volatility, so it cannot be added to another model's.
bool mixes_vegas(const Position& position) {
  bool has_cev = false;
  bool has_other = false;
  for (const Leg& leg : position.legs) {
    const std::optional<Model>& model = leg.model ? leg.model : position.model;
    if (leg.quantity == 0 || !model || !std::holds_alternative<Contract>(leg.contract)) continue;
    (std::holds_alternative<Cev>(*model) ? has_cev : has_other) = true;
  }
  return has_cev && has_other;
}

}  // namespace

Result total_of(const Position& position, const std::vector<Result>& units) {
  Result total = empty_total(position);
  if (total.greeks && mixes_vegas(position))
    total.greeks->vega = total.plain_greeks->vega = std::nullopt;
  bool has_plain = false;
  bool has_interval = false;
  std::vector<std::string_view> algorithms{""};
  for (std::size_t index = 0; index < units.size(); ++index) {
    const double quantity = position.legs[index].quantity;
    const Result& unit = units[index];
    if (quantity == 0) continue;
    total.price += quantity * unit.price;
    add_if_known(total.plain, quantity, unit.plain.value_or(unit.price));
    add_errors(total, std::abs(quantity), unit);
    add_interval(total.interval, quantity, unit);
    if (position.greeks) add_greeks(total, quantity, unit);
    has_plain = has_plain || unit.plain;
    has_interval = has_interval || unit.interval;
    if (std::find(algorithms.begin(), algorithms.end(), unit.algorithm) == algorithms.end()) {
      algorithms.emplace_back(unit.algorithm);
      total.algorithm += (total.algorithm.empty() ? "" : "; ") + unit.algorithm;
    }
  }
  if (!has_plain) {
    total.plain.reset();
    total.plain_greeks.reset();
  }
  if (!has_interval) total.interval.reset();
  if (!total.error) total.standard_error.reset();
  total.proven = total.proven && total.error && total.error_kind == ErrorKind::bound;
  for (const auto greek : every_greek) {
    if (total.greek_errors && !((*total.greeks).*greek)) ((*total.greek_errors).*greek).reset();
  }
  return total;
}

}  // namespace variate
