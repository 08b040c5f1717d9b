#include "market/underlying.hpp"

#include <algorithm>

namespace variate {

Underlying::Underlying(const Market& market, double maturity)
    : spot_(market.spot),
      maturity_(maturity),
      rate_(TermStructure::of_rates(market.rate)),
      yield_(TermStructure::of_rates(market.yield)),
      model_(market.dividend_model) {
  if (market.dividends.empty()) return;
  std::vector<Dividend> dividends = market.dividends;
  std::stable_sort(dividends.begin(), dividends.end(),
                   [](const Dividend& a, const Dividend& b) { return a.time < b.time; });
  double retained = 1;
  for (const Dividend& dividend : dividends) {
    const double amount = dividend.amount.value_or(0);
    const double fraction = dividend.fraction.value_or(0);
    const double time = std::min(dividend.time, maturity);
    if (time <= 0 || dividend.time > maturity + same_date || amount + fraction == 0) continue;
    const double cash = amount / retained;
    const double present_value = cash * std::exp(-carry(0, time));
    retained *= 1 - fraction;
    cash_value_ += present_value;
    payments_.push_back({time, present_value, model_ == DividendModel::spot ? cash : 0, retained});
    cumulative_.push_back(cash_value_);
  }
  if (model_ == DividendModel::escrowed) escrow_ = cash_value_;
}

Underlying::Paid Underlying::paid_by(double time, Side side) const {
  const double cutoff = side == Side::after ? time + same_date : time - same_date;
  const auto count = std::partition_point(payments_.begin(), payments_.end(),
                                          [cutoff](const Payment& p) { return p.time <= cutoff; }) -
                     payments_.begin();
  if (count == 0) return {};
  return {cumulative_[count - 1], payments_[count - 1].retained};
}

PriceMap Underlying::price_map(double time, Side side) const {
  if (payments_.empty()) return {};
  const Paid paid = paid_by(time, side);
  if (model_ == DividendModel::spot || !has_cash()) return {paid.retained, 0};
  return {paid.retained, paid.retained * std::exp(carry(0, time)) * (escrow_ - paid.present_value)};
}

double Underlying::forward(double time, Side side) const {
  const Paid paid = paid_by(time, side);
  return paid.retained * std::exp(carry(0, time)) * (spot_ - paid.present_value);
}

}  // namespace variate
