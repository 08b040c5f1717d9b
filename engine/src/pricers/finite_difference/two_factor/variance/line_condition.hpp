#pragma once

#include <vector>

#include "pricers/finite_difference/interpolation.hpp"
#include "pricers/finite_difference/two_factor/grid.hpp"

namespace variate::finite_difference::two_factor {

/// A product as one grid of values holds it. A knock-in and a chooser each need a second, for what
/// they may turn into.
struct Leg {
  Product product;
  /// The payoff's breaks and exercise values.
  GridProblem view;
  RowRange live;

  /// Whether it may be exercised before it turns into anything else.
  [[nodiscard]] bool has_exercise() const { return product.knock == Knock::out; }
  [[nodiscard]] bool is_american() const { return product.is_american() && has_exercise(); }
  /// Null if there is none.
  [[nodiscard]] const BarrierLevel* breached_at(double price) const;
  /// What a knock-out pays at a breach.
  [[nodiscard]] double paid_at_breach(const BarrierLevel& barrier, double price) const;
};

/// What a date does to the values along one line of constant variance.
class LineCondition {
 public:
  /// `later` holds the values just after the date, and is not read at maturity. `twin` is the
  /// condition of the second leg, if there is one.
  LineCondition(const Leg& leg, const Segment& segment, Numbers prices, std::vector<double> later,
                const LineCondition* twin);

  /// The values just before the date, averaged near their kinks and jumps.
  [[nodiscard]] const std::vector<double>& values() const { return values_; }
  /// What exercise gains over holding at each node. Empty unless the date allows it.
  [[nodiscard]] const std::vector<double>& gains() const { return gains_; }

 private:
  [[nodiscard]] double price_after(double price) const;
  [[nodiscard]] double price_before(double price) const;
  /// `node` is the price's index if it is a node, and otherwise −1.
  [[nodiscard]] double later(double price, int node) const;

  /// The holder takes the larger.
  struct Choice {
    double held;
    double other;
  };
  [[nodiscard]] Choice choice(double price, int node) const;
  [[nodiscard]] double value(double price, int node) const;
  [[nodiscard]] std::vector<double> known_breaks() const;

  const Leg& leg_;
  const Event& event_;
  Numbers prices_;
  std::vector<double> later_;
  const LineCondition* twin_;
  PriceMap before_;
  PriceMap after_;
  bool at_maturity_;
  bool is_continuous_;
  bool allows_exercise_;
  /// The live rows and the barriers that bound them.
  RowRange smooth_rows_;
  std::vector<double> values_;
  std::vector<double> gains_;
  std::vector<double> breaks_;
};

}  // namespace variate::finite_difference::two_factor
