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
  /// Equally spaced dates, the last at maturity. Empty, with no times either, means continuous.
  std::optional<int> observations{};
  /// In place of `observations`: increasing times. Maturity is observed only if it is listed.
  std::vector<double> observation_times{};
  /// Whether today's price can breach a discrete barrier. Empty means true, but false with times.
  std::optional<bool> observe_today{};
  /// An in cannot be exercised until it is knocked in.
  Exercise exercise{};
};

enum class DoubleBarrierType { out, in };

/// Knocked out, or in, at the first breach of either level. The rest is as for Barrier.
struct DoubleBarrier {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
  double lower = required;
  double upper = required;
  DoubleBarrierType barrier = DoubleBarrierType::out;
  double rebate = 0;
  std::optional<int> observations{};
  std::vector<double> observation_times{};
  std::optional<bool> observe_today{};
  Exercise exercise{};
};

enum class TouchPayment { at_touch, at_maturity, if_untouched };

/// Pays cash according to whether a level is touched. It is observed as a Barrier is.
struct Touch {
  double maturity = required;
  /// One level, or both.
  std::optional<double> lower{};
  std::optional<double> upper{};
  double cash = 1;
  TouchPayment pays = TouchPayment::at_touch;
  std::optional<int> observations{};
  std::vector<double> observation_times{};
  std::optional<bool> observe_today{};
};

enum class Average { arithmetic, geometric };

struct PastFixings {
  int count = 0;
  double average = required;
  /// In place of `count`, for a continuous average: how long it has already run.
  std::optional<double> time{};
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
  /// In place of `strike`: a call pays the final price less the average.
  bool average_strike = false;
  /// In place of `fixings`: increasing times of equal weight, the last at or before maturity. Most
  /// term sheets that list them leave out today's price, so set `include_spot` too.
  std::vector<double> fixing_times{};
  /// In place of `fixings`: the average over every moment from today to maturity.
  bool continuous = false;
};

/// Today's price is the first observation.
struct Lookback {
  Right right = Right::call;
  /// Empty means a floating strike.
  std::optional<double> strike{};
  double maturity = required;
  /// Equally spaced dates, the last at maturity. Empty, with no times either, means continuous.
  std::optional<int> observations{};
  /// In place of `observations`: increasing times. Maturity is observed only if it is listed.
  std::vector<double> observation_times{};
  /// The highest price so far for a fixed call or a floating put, and the lowest for the other two.
  /// Empty means the spot.
  std::optional<double> extreme{};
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

struct EuropeanOption {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
};

/// The right to buy or sell, at `maturity`, a European that matures later.
struct Compound {
  Right right = Right::call;
  double strike = required;
  double maturity = required;
  EuropeanOption option{};
};

/// At the time `choice`, the holder picks the European call or put with this strike and maturity.
struct Chooser {
  double strike = required;
  double maturity = required;
  double choice = required;
};

/// A European whose strike is set, at the time `start`, to `moneyness` times the price.
struct ForwardStart {
  Right right = Right::call;
  double maturity = required;
  double start = required;
  double moneyness = 1;
};

/// Times are years from today.
using Contract = std::variant<Vanilla, Digital, Barrier, Asian, Lookback, Basket, Formula,
                              Convertible, DoubleBarrier, Touch, Compound, Chooser, ForwardStart>;

}  // namespace variate
