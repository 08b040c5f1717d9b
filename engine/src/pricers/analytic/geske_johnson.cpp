#include "pricers/analytic/geske_johnson.hpp"

#include "math/bivariate_normal.hpp"
#include "math/quadrature.hpp"
#include "math/roots.hpp"
#include "pricers/analytic/black.hpp"

namespace variate {
namespace {

/// Puts with a strike of 1 whose dates are one interval apart, the first an interval from now.
class EvenBermudans {
 public:
  EvenBermudans(const FlatMarket& market, double interval)
      : growth_(std::exp((market.rate - market.yield) * interval)),
        discount_(std::exp(-market.rate * interval)),
        deviation_(market.volatility * std::sqrt(interval)),
        last_critical_(critical_price([this](double spot) { return one_date(spot); })) {}

  [[nodiscard]] double one_date(double spot) const {
    return discount_ * black(-1, spot * growth_, 1, deviation_);
  }

  [[nodiscard]] double two_dates(double spot) const {
    constexpr double correlation = -0.5 * std::numbers::sqrt2;
    const double deviation = std::numbers::sqrt2 * deviation_;
    const double forward = spot * growth_ * growth_;
    const double held = black_d1(spot * growth_, last_critical_, deviation_);
    const double d1 = black_d1(forward, 1, deviation);
    return first_exercise(spot, last_critical_) +
           discount_ * discount_ *
               (bivariate_normal_cdf(held - deviation_, deviation - d1, correlation) -
                forward * bivariate_normal_cdf(held, -d1, correlation));
  }

  /// One integral of `two_dates` stands for the paper's trivariate normal distributions.
  [[nodiscard]] double three_dates(double spot) const {
    const double critical = critical_price([this](double price) { return two_dates(price); });
    const auto held = [&](double z) {
      return normal_density(z) *
             two_dates(spot * growth_ * std::exp(deviation_ * (z - 0.5 * deviation_)));
    };
    const double start = deviation_ - black_d1(spot * growth_, critical, deviation_);
    std::vector<double> breaks;
    for (const double z : {-9, -3, 0, 3, 9}) breaks.push_back(std::max(z, start));
    return first_exercise(spot, critical) + discount_ * integrate(held, breaks, 1e-13, 50).value;
  }

 private:
  [[nodiscard]] double first_exercise(double spot, double critical) const {
    return discount_ * (black_cash_digital(-1, spot * growth_, critical, deviation_) -
                        black_asset_digital(-1, spot * growth_, critical, deviation_));
  }

  /// The price under which exercise beats holding.
  static double critical_price(const std::function<double(double)>& holding) {
    const auto gain = [&](double log_price) {
      return -std::expm1(log_price) - holding(std::exp(log_price));
    };
    const Sample lowest{-20, gain(-20)};
    return std::exp(lowest.value > 0 ? find_root(gain, lowest, {0, gain(0)}, 1e-10) : lowest.x);
  }

  double growth_;
  double discount_;
  double deviation_;
  /// On the last date before maturity.
  double last_critical_;
};

}  // namespace

double geske_johnson(const FlatPut& put) {
  const double spot = put.spot / put.strike;
  const double one = put.european_value();
  const double two = put.strike * EvenBermudans(put, put.maturity / 2).two_dates(spot);
  const double three = put.strike * EvenBermudans(put, put.maturity / 3).three_dates(spot);
  return std::max(three + 3.5 * (three - two) - 0.5 * (two - one), 0.0);
}

}  // namespace variate
