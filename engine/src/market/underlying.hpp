#pragma once

#include <cmath>
#include <vector>

#include "market/term_structure.hpp"

namespace variate {

/// Two times this close, in years, are the same date.
inline constexpr double same_date = 1e-10;

/// Which side of a dividend paid on exactly that date.
enum class Side { before, after };

/// price = scale·state + shift.
struct PriceMap {
  double scale = 1;
  double shift = 0;

  [[nodiscard]] double price(double state) const { return scale * state + shift; }
  [[nodiscard]] double state(double price) const { return (price - shift) / scale; }
};

/// One asset up to a maturity, with every dividend convention reduced to one form.
///
/// The price is an affine function of a *state* that grows at rate − yield and carries all of the
/// model's randomness. The state is continuous across dividends, except for cash under the "spot"
/// model, where it falls by `Payment::fall` to no less than 0.
class Underlying {
 public:
  struct Payment {
    double time;
    /// The cash in units of today's state: its present value, grossed up for earlier fractions.
    double present_value;
    /// The fall in the state. Zero except for cash under the "spot" model.
    double fall;
    /// The share of the price left by the fractions up to and including this payment.
    double retained;
  };

  Underlying(const Market& market, double maturity);

  [[nodiscard]] double spot() const { return spot_; }
  [[nodiscard]] double maturity() const { return maturity_; }
  [[nodiscard]] const TermStructure& rate() const { return rate_; }
  [[nodiscard]] const TermStructure& yield() const { return yield_; }

  [[nodiscard]] double discount(double from, double to) const {
    return std::exp(-rate_.total(from, to));
  }
  /// The logarithm of the state's expected growth, "spot" dividends aside.
  [[nodiscard]] double carry(double from, double to) const {
    return rate_.total(from, to) - yield_.total(from, to);
  }

  /// Today's state. It moves one for one with the spot.
  [[nodiscard]] double initial_state() const { return spot_ - escrow_; }
  [[nodiscard]] PriceMap price_map(double time, Side side) const;
  /// The expected price, ignoring the floor at 0.
  [[nodiscard]] double forward(double time, Side side = Side::after) const;

  /// The dividends after today and up to maturity, in date order. Those of zero size are left out.
  [[nodiscard]] const std::vector<Payment>& payments() const { return payments_; }
  [[nodiscard]] bool has_dividends() const { return !payments_.empty(); }
  [[nodiscard]] bool has_cash() const { return cash_value_ > 0; }
  [[nodiscard]] bool has_spot_dividends() const {
    return has_cash() && model_ == DividendModel::spot;
  }
  /// The sum of the payments' present values.
  [[nodiscard]] double cash_value() const { return cash_value_; }
  [[nodiscard]] bool has_flat_rates() const {
    return rate_.is_flat_until(maturity_) && yield_.is_flat_until(maturity_);
  }

 private:
  struct Paid {
    double present_value = 0;
    double retained = 1;
  };
  [[nodiscard]] Paid paid_by(double time, Side side) const;

  double spot_;
  double maturity_;
  TermStructure rate_;
  TermStructure yield_;
  DividendModel model_;
  std::vector<Payment> payments_;
  /// The present value paid up to and including each payment.
  std::vector<double> cumulative_;
  double cash_value_ = 0;
  double escrow_ = 0;
};

/// The market of one of a basket's assets.
inline Market market_of_asset(const Market& basket, std::size_t index) {
  return {
      .spot = basket.assets[index].spot, .rate = basket.rate, .yield = basket.assets[index].yield};
}

}  // namespace variate
