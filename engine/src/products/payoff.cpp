#include "products/payoff.hpp"

#include <cmath>

#include "request/text.hpp"
#include "variate/input_error.hpp"

namespace variate {

Payoff Payoff::formula(std::string_view text) {
  Payoff payoff(Shape::formula, Right::call, 0);
  payoff.expression_.emplace(text);
  payoff.formula_length_ = text.size();
  return payoff;
}

double Payoff::exotic(double price) const {
  if (expression_) {
    const double value = (*expression_)(price);
    if (std::isfinite(value)) return value;
    throw InputError("contract.payoff", "contract.payoff has no finite value at S = " +
                                            to_text(price) + ". It needs one at every price.");
  }
  if (shape_ == Shape::constant) return cash_;
  const double payment = shape_ == Shape::cash_digital ? cash_ : price;
  if (price == strike_) return 0.5 * payment;
  return sign_ * (price - strike_) > 0 ? payment : 0;
}

std::vector<double> Payoff::breaks(double low, double high) const {
  if (expression_) {
    std::vector<double> points = expression_->switch_points(low, high);
    for (const double point : expression_->peak_points(low, high)) {
      const auto same = [point](double other) { return std::abs(other - point) < 1e-9 * point; };
      if (std::none_of(points.begin(), points.end(), same)) points.push_back(point);
    }
    std::sort(points.begin(), points.end());
    return points;
  }
  if (strike_ > low && strike_ < high) return {strike_};
  return {};
}

}  // namespace variate
