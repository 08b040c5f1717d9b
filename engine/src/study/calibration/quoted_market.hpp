#pragma once

#include "pricers/analytic/transform/claim.hpp"
#include "study/calibration/surface.hpp"
#include "variate/calibrate.hpp"

namespace variate::calibration {

/// A request's market and quotes, checked, with each quote as both a price and a volatility.
class QuotedMarket {
 public:
  /// Keeps a reference to the request. Throws an InputError on the field at fault.
  explicit QuotedMarket(const CalibrationRequest& request);

  /// Every quote, whatever its weight.
  [[nodiscard]] const Surface& surface() const { return surface_; }

  /// Whether the price falls by cash under the "spot" model, which no transform describes. The
  /// surface's log strikes are then those of escrowed dividends.
  [[nodiscard]] bool has_spot_dividends() const { return has_spot_dividends_; }

  /// Each quote beside the model's volatility and price.
  [[nodiscard]] std::vector<FittedQuote> compare(const Model& model) const;

  /// The surface, with each volatility moved by what the transform gets wrong under this model. A
  /// fit to it allows for "spot" dividends.
  [[nodiscard]] Surface corrected_surface(const Model& model,
                                          const std::vector<FittedQuote>& compared) const;

 private:
  void add_smile(std::span<const std::size_t> places, const Market& market);
  [[nodiscard]] Request request_for(std::size_t place, Model model) const;
  [[nodiscard]] double volatility_of_quote(std::size_t place) const;
  [[nodiscard]] double price_at(std::size_t place, double volatility) const;
  [[nodiscard]] double volatility_by_pricing(std::size_t place, const Model& model,
                                             double estimate) const;

  const CalibrationRequest& request_;
  bool has_spot_dividends_ = false;
  Surface surface_;
  /// For each quote, in the request's order.
  std::vector<transform::Claim> claims_;
};

}  // namespace variate::calibration
