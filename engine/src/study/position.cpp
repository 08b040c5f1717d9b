#include "variate/position.hpp"

#include <algorithm>

#include "dispatch/admit.hpp"
#include "request/batch_fields.hpp"
#include "request/check_fields.hpp"
#include "request/validate.hpp"
#include "study/position_total.hpp"
#include "study/stopwatch.hpp"
#include "variate/price.hpp"

namespace variate {
namespace {

/// Restates what `price` says of a request as it bears on one leg.
class LegWording {
 public:
  LegWording(const Leg& leg, std::size_t index)
      : path_("legs[" + std::to_string(index) + "]"), has_model_(leg.model.has_value()) {}

  [[nodiscard]] std::string field(const std::string& field) const {
    const bool is_own = field.starts_with("contract") || (has_model_ && field.starts_with("model"));
    return is_own ? path_ + "." + field : field;
  }

  /// It always names the leg, though the field may be the market's or the method's.
  [[nodiscard]] std::string message(std::string message) const {
    qualify(message, "contract.");
    if (has_model_) qualify(message, "model.");
    return message.find(path_) == std::string::npos ? path_ + ": " + message : message;
  }

 private:
  void qualify(std::string& message, std::string_view part) const {
    for (std::size_t at = message.find(part); at != std::string::npos;
         at = message.find(part, at + part.size())) {
      // The word may also end a sentence.
      const std::size_t end = at + part.size();
      if (end == message.size() || message[end] == ' ') continue;
      message.insert(at, path_ + ".");
      at += path_.size() + 1;
    }
  }

  std::string path_;
  bool has_model_;
};

Request request_of(const Position& position, const Leg& leg) {
  const auto& contract = std::get<Contract>(leg.contract);
  if (!leg.model && !position.model) {
    Path{nullptr, "model"}.reject("is required, for this leg or for the whole position");
  }
  if (std::holds_alternative<Basket>(contract) == position.market.assets.empty()) {
    Path{nullptr, "contract.kind"}.reject(
        position.market.assets.empty()
            ? R"(can be "basket" only in a market with assets)"
            : R"(must be "basket" or "underlying" in a market with assets)");
  }
  return {contract, position.market, leg.model ? *leg.model : *position.model, position.method,
          position.greeks};
}

/// Every Greek holds the spot or moves it, so only delta is not 0.
Result price_underlying(const Position& position, const UnderlyingAsset& held) {
  const std::vector<Asset>& assets = position.market.assets;
  const Path path{nullptr, "contract.asset"};
  if (held.asset.has_value() == assets.empty()) {
    path.reject(held.asset ? "is for a market with assets only"
                           : "is required in a market with assets. The first is 0");
  }
  Result result{.price = position.market.spot, .error = 0, .proven = true};
  if (!held.asset) {
    if (position.greeks) result.greeks = Greeks{1, 0, 0, 0, 0};
    return result;
  }
  check_number(*held.asset, whole_between(0, static_cast<double>(assets.size() - 1)), path);
  const auto asset = static_cast<std::size_t>(*held.asset);
  result.price = assets[asset].spot;
  if (position.greeks) {
    result.greeks = Greeks{.theta = 0, .rho = 0};
    result.asset_greeks.resize(assets.size());
    result.asset_greeks[asset].delta = 1;
  }
  return result;
}

/// An option is only checked, unless `priced`.
Result price_leg(const Position& position, std::size_t index, bool priced) {
  const Leg& leg = position.legs[index];
  try {
    if (const auto* held = std::get_if<UnderlyingAsset>(&leg.contract)) {
      return price_underlying(position, *held);
    }
    const Request request = request_of(position, leg);
    if (priced) return price(request);
    admit(request);
    return {};
  } catch (const InputError& error) {
    const LegWording wording(leg, index);
    throw InputError(wording.field(error.field()), wording.message(error.what()));
  }
}

/// Those of the shared inputs once, and then those of each leg that is held.
std::vector<Warning> warnings_of(const Position& position, const Model& model,
                                 const std::vector<Result>& units) {
  std::vector<Warning> shared;
  add_unit_warnings({.market = position.market, .model = model}, shared);
  std::vector<Warning> warnings = shared;
  for (std::size_t index = 0; index < units.size(); ++index) {
    if (position.legs[index].quantity == 0) continue;
    const LegWording wording(position.legs[index], index);
    for (const Warning& warning : units[index].warnings) {
      const std::string field = wording.field(warning.field);
      const auto is_same = [&](const Warning& other) {
        return other.field == field && other.message == warning.message;
      };
      if (std::any_of(shared.begin(), shared.end(), is_same)) continue;
      warnings.push_back({warning.code, field, wording.message(warning.message)});
    }
  }
  return warnings;
}

}  // namespace

PositionResult price_position(const Position& position) {
  const Path legs{nullptr, "legs"};
  const std::size_t count = position.legs.size();
  check_length(count, limits::legs, legs);
  const Model model = position.model.value_or(BlackScholes{0.0});
  validate_shared(position.market, model, position.method);
  // A fault in the last leg should not wait for the prices of the others.
  for (std::size_t index = 0; index < count; ++index) {
    const Path leg{&legs, "", index};
    check_number(position.legs[index].quantity, limits::quantity, {&leg, "quantity"});
    price_leg(position, index, false);
  }
  const Stopwatch stopwatch;
  std::vector<Result> units;
  for (std::size_t index = 0; index < count; ++index) {
    stopwatch.refuse_long_series("legs", index, count);
    units.push_back(price_leg(position, index, true));
  }
  Result total = total_of(position, units);
  check_finite(total);
  total.warnings = warnings_of(position, model, units);
  return {std::move(total), std::move(units)};
}

}  // namespace variate
