#pragma once

#include <memory>
#include <vector>

#include "pricers/tree/claim.hpp"

// The "static-hedge" control where there is no barrier. A tree's error comes from the kinks in a
// contract's value, so the control is a strip of calls or puts with the same kinks on the same
// dates. It allows curves, and any dividends but "spot" ones.

namespace variate::tree {

/// Whether the control is such a strip: for a compound, a chooser or a discrete lookback.
bool is_option_strip(const Product& product, Control control);

class OptionStrip {
 public:
  /// Pays amount·max(sign·(state − strike), 0), on the underlying's state and not its price.
  struct Option {
    double expiry;
    double sign;
    double strike;
    double amount;

    [[nodiscard]] double pays(double state) const {
      return amount * std::max(sign * (state - strike), 0.0);
    }
  };

  /// Keeps a reference to the inputs.
  explicit OptionStrip(const Inputs& inputs);

  /// By expiry.
  [[nodiscard]] const std::vector<Option>& options() const { return options_; }
  /// Today's value in closed form, were the spot this.
  [[nodiscard]] double value(double spot) const;

 private:
  void add(double expiry, double sign, double strike_price, double amount);
  void match_first_stage();
  void match_extreme();

  const Inputs& inputs_;
  std::vector<Option> options_;
};

/// Keeps a reference to the strip.
std::unique_ptr<Claim> make_strip(const Mesh& mesh, const OptionStrip& strip);

}  // namespace variate::tree
