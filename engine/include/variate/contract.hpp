#pragma once

#include <limits>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace variate {

/// The default of a required number. Leaving it in place is an InputError.
inline constexpr double required = std::numeric_limits<double>::quiet_NaN();

enum class Right { call, put };

enum class ExerciseStyle { european, american, bermudan };

struct Exercise {
  ExerciseStyle style = ExerciseStyle::european;
  /// Bermudan only: increasing times after today. Maturity counts whether listed or not.
  std::vector<double> times{};
};

struct Vanilla {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
  Exercise exercise{};
};

enum class DigitalPayment { cash, asset };

struct Digital {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
  DigitalPayment pays = DigitalPayment::cash;
  double cash = 1;
};

enum class BarrierType { up_and_out, up_and_in, down_and_out, down_and_in };

struct Barrier {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
  BarrierType barrier = BarrierType::up_and_out;
  double level = required;
  /// An out pays this at the breach; an in pays it at maturity if never breached.
  double rebate = 0;
  /// Equally spaced dates, the last at maturity. Empty means continuous.
  std::optional<int> observations{};
};

enum class Average { arithmetic, geometric };

struct PastFixings {
  int count = 0;
  double average = required;
};

struct Asian {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
  Average average = Average::arithmetic;
  /// Equally spaced dates after today, the last at maturity.
  int fixings = 0;
  /// Whether today's price is one more term of the average.
  bool include_spot = true;
  std::optional<PastFixings> past{};
};

/// Today's price is the first observation.
struct Lookback {
  Right right = Right::call;
  /// Empty means a floating strike.
  std::optional<double> strike{};
  double maturity = required;
  /// Equally spaced dates, the last at maturity. Empty means continuous.
  std::optional<int> observations{};
};

enum class Combine { sum, max, min };

struct Basket {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
  Combine combine = Combine::sum;
  /// Empty means 1 for each asset.
  std::vector<double> weights{};
  Exercise exercise{};
};

struct Formula {
  /// An expression in S, such as "max(S^2 - 100, 0)".
  std::string payoff{};
  double maturity = required;
  Exercise exercise{};
};

/// A bond with no coupons or default, which the holder may exchange for shares at any time.
struct Convertible {
  double face = required;
  double shares = required;
  double maturity = required;
  /// The share price at which the issuer forces the exchange. Empty means never.
  std::optional<double> trigger{};
};

/// Times are years from today.
using Contract =
    std::variant<Vanilla, Digital, Barrier, Asian, Lookback, Basket, Formula, Convertible>;

}  // namespace variate
