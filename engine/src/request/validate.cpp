#include "request/validate.hpp"

#include <cmath>

#include "math/cholesky.hpp"
#include "request/check_fields.hpp"
#include "variate/input_error.hpp"

namespace variate {
namespace {

[[noreturn]] void refuse(const std::string& field, const std::string& complaint) {
  throw InputError(field, field + " " + complaint + ".");
}

std::string entry(const std::string& list, std::size_t index) {
  return list + "[" + std::to_string(index) + "]";
}

void check_dividends(const Market& market) {
  for (std::size_t index = 0; index < market.dividends.size(); ++index) {
    const Dividend& dividend = market.dividends[index];
    if (dividend.amount.has_value() == dividend.fraction.has_value()) {
      refuse(entry("market.dividends", index), "must have one of amount and fraction");
    }
  }
}

bool has_yield(const Market& market) {
  return !market.yield.points.empty() || market.yield.flat != 0;
}

/// The yield, the forwards and being a futures price each fix the drift, so only one may.
void check_drift(const Market& market) {
  if (market.underlying == UnderlyingKind::futures) {
    const std::string reason = "must be left out, since a futures price has no drift";
    if (has_yield(market)) refuse("market.yield", reason);
    if (!market.forwards.empty()) refuse("market.forwards", reason);
    if (!market.dividends.empty()) refuse("market.dividends", reason);
  }
  if (!market.forwards.empty() && has_yield(market)) {
    refuse("market.forwards", "must be left out if there is a yield, since they imply one");
  }
}

void check_basket(const Basket& basket, const Market& market, const Correlated& model) {
  if (!market.dividends.empty()) refuse("market.dividends", "must be empty for a basket");
  if (!market.forwards.empty()) refuse("market.forwards", "must be empty for a basket");
  if (market.underlying == UnderlyingKind::futures) {
    refuse("market.underlying",
           "must not be futures for a basket. Give each the rate as its yield");
  }
  const std::size_t assets = market.assets.size();
  const auto need_one_each = [assets](const std::string& field, std::size_t length) {
    if (length != assets) {
      refuse(field, "must have " + std::to_string(assets) + " entries, one for each asset");
    }
  };
  if (!basket.weights.empty()) need_one_each("contract.weights", basket.weights.size());
  need_one_each("model.volatilities", model.volatilities.size());
  const Matrix& matrix = model.correlation;
  need_one_each("model.correlation", matrix.size());
  for (std::size_t row = 0; row < assets; ++row) {
    need_one_each(entry("model.correlation", row), matrix[row].size());
    if (std::abs(matrix[row][row] - 1) > 1e-12) {
      refuse("model.correlation", "must have 1 all along its diagonal");
    }
    for (std::size_t column = 0; column < row; ++column) {
      if (std::abs(matrix[row][column] - matrix[column][row]) > 1e-12) {
        refuse("model.correlation", "must be symmetric, but " + entry(entry("", row), column) +
                                        " differs from " + entry(entry("", column), row));
      }
    }
  }
  if (!cholesky(matrix)) {
    refuse("model.correlation",
           "must be positive semi-definite: no assets can have all these correlations at once");
  }
}

void check_method(const Method& method) {
  std::visit(
      [](const auto& settings) {
        if constexpr (requires { settings.control.fit_to; }) {
          const LatticeControl& control = settings.control;
          const bool fitted =
              control.coefficient && std::holds_alternative<Optimal>(*control.coefficient);
          if (fitted && control.fit_to <= control.fit_from) {
            refuse("method.fitTo", "must be above fitFrom, " + std::to_string(control.fit_from));
          }
        }
      },
      method);
}

}  // namespace

void validate(const Request& request) {
  const auto* basket = std::get_if<Basket>(&request.contract);
  const auto* correlated = std::get_if<Correlated>(&request.model);
  if ((basket == nullptr) != (correlated == nullptr)) {
    refuse("model.kind", "must be \"correlated\" for a basket, and for nothing else");
  }
  check_fields(request);
  if (basket != nullptr) {
    check_basket(*basket, request.market, *correlated);
  } else if (!request.market.assets.empty()) {
    refuse("market.assets", "is for baskets only");
  }
  check_dividends(request.market);
  check_drift(request.market);
  check_method(request.method);
}

void validate_shared(const Market& market, const Model& model, const Method& method) {
  check_shared_fields(market, !market.assets.empty(), model, method);
  check_dividends(market);
  check_drift(market);
  check_method(method);
}

}  // namespace variate
