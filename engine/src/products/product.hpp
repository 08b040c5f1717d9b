#pragma once

#include <optional>
#include <vector>

#include "products/payoff.hpp"
#include "variate/market.hpp"

// What a contract pays and when, in the terms that every pricer reads. Each kind of contract turns
// its public struct into a Product in a file of its own, and no pricer sees that struct again.

namespace variate {

/// The holder's right to end the contract before maturity.
struct EarlyExercise {
  /// At any time, today included.
  bool american = false;
  /// Bermudan dates: increasing, after today and before maturity.
  std::vector<double> dates{};
  /// What exercise pays, where that is not the payoff at maturity.
  std::optional<Payoff> payoff{};
};

enum class Direction { up, down };

/// One barrier.
struct BarrierLevel {
  Direction direction;
  double level;
  /// A knock-out pays this at the breach, or an American its exercise value if that is more. A
  /// knock-in pays it at maturity if there was no breach.
  double rebate = 0;
  /// The request field that holds the level, for messages.
  const char* field = "contract.level";

  [[nodiscard]] bool is_up() const { return direction == Direction::up; }
  /// Touching counts.
  [[nodiscard]] bool is_breached(double price) const {
    return is_up() ? price >= level : price <= level;
  }
};

/// What a breach does. A knock-in then becomes `without_barriers` of the product.
enum class Knock { out, in };

/// An average of the prices at the observations, which stands in for the price in the payoff.
struct RunningAverage {
  bool geometric = false;
  /// Whether today's price is one more term.
  bool includes_spot = false;
  int past_count = 0;
  double past_average = 0;
  /// How long a continuous average has already run, which is the weight of `past_average`. Theta's
  /// bump may make it slightly negative.
  double past_time = 0;
};

/// The highest or lowest price observed, today's included, which stands in for the price.
enum class RunningExtreme { highest, lowest };

/// The sum, maximum or minimum of several weighted prices, which stands in for the price.
struct Combination {
  Combine kind;
  /// One for each asset.
  std::vector<double> weights;
};

/// What makes a contract of two stages. The second is a European that pays the product's payoff at
/// the product's maturity, and the first ends at `end`, before then and after any dividend.
struct FirstStage {
  enum class Kind {
    /// Pays `payoff` of the second stage's value at `end`: a compound option.
    option_on_value,
    /// The holder may take `payoff` at maturity in place of the product's: a chooser.
    choice,
    /// The strike in the product's payoff is a share of the price at `end`: a forward start.
    strike_setting,
  };

  Kind kind;
  double end;
  Payoff payoff = Payoff::constant(0);
};

struct Product {
  double maturity;
  Payoff payoff;
  EarlyExercise early_exercise{};

  /// None, one, or a lower and then an upper.
  std::vector<BarrierLevel> barriers{};
  Knock knock = Knock::out;
  std::optional<RunningAverage> average{};
  std::optional<RunningExtreme> extreme{};
  /// The average or extreme is the strike instead, and the payoff's own strike is 0: the product
  /// pays payoff(price − average or extreme).
  bool floating_strike = false;
  /// When the barriers, average or extreme read the price: increasing, after today and up to
  /// maturity. Empty means at every moment. See `feature::uneven_observations`.
  std::vector<double> observations{};
  /// Whether today's price can breach a barrier. Only discrete monitoring may leave it out.
  bool observes_today = true;
  /// The extreme so far, where it is beyond the spot.
  std::optional<double> past_extreme{};

  std::optional<FirstStage> first_stage{};

  std::optional<Combination> basket{};
  /// The size of the contract's money, where that is not the spot.
  std::optional<double> scale{};

  [[nodiscard]] bool is_american() const { return early_exercise.american; }
  [[nodiscard]] bool has_early_exercise() const {
    return early_exercise.american || !early_exercise.dates.empty();
  }
  [[nodiscard]] const Payoff& exercise_payoff() const {
    return early_exercise.payoff ? *early_exercise.payoff : payoff;
  }
  /// Null if there is none. For pricers that do not list `feature::two_barriers`.
  [[nodiscard]] const BarrierLevel* barrier() const {
    return barriers.empty() ? nullptr : &barriers.front();
  }
  [[nodiscard]] bool is_path_dependent() const { return !barriers.empty() || average || extreme; }
  [[nodiscard]] bool is_monitored_continuously() const {
    return is_path_dependent() && observations.empty();
  }
  /// Whether it pays one function of one asset's price, at maturity or on exercise.
  [[nodiscard]] bool is_plain() const {
    return !is_path_dependent() && !first_stage && !basket && !early_exercise.payoff;
  }
  /// What a touch becomes once it is touched.
  [[nodiscard]] bool is_sure_payment() const { return is_plain() && payoff.is_constant(); }
  /// Whether it is an ordinary call or put, of any exercise style.
  [[nodiscard]] bool is_vanilla() const { return is_plain() && payoff.is_vanilla(); }
};

/// Each kind of contract defines this for its struct, which has passed its fields' own limits. It
/// throws an InputError where the fields disagree with each other.
template <class Kind>
Product describe_contract(const Kind& contract, const Market& market);

/// For the kinds that have an `exercise` field.
EarlyExercise early_exercise_of(const Exercise& exercise, double maturity);

/// `count` dates, the last at maturity.
std::vector<double> equally_spaced_dates(int count, double maturity);

/// Listed times, checked against the maturity, or else `count` equally spaced dates. A list that is
/// equally spaced to within rounding becomes exactly so.
std::vector<double> observation_dates(int count, const std::vector<double>& times, double maturity,
                                      const char* field);

/// For the kinds that have `observations` and `observeToday`.
Product with_observations(Product product, const auto& contract) {
  product.observations =
      observation_dates(contract.observations.value_or(0), contract.observation_times,
                        contract.maturity, "contract.observations");
  product.observes_today = product.observations.empty() ||
                           contract.observe_today.value_or(contract.observation_times.empty());
  return product;
}

/// The lower and upper barriers of a contract that has those fields. Either may be missing.
std::vector<BarrierLevel> corridor(std::optional<double> lower, std::optional<double> upper,
                                   double rebate);

/// The same product, exercised only at maturity.
Product without_early_exercise(Product product);

/// What a knock-in becomes at the breach.
Product without_barriers(Product product);

/// The European that the first stage is an option on, or the one that a choice can give instead.
Product second_stage(const Product& product);
Product alternative_second_stage(const Product& product);

/// The terms of an average that are already known: today's price and the past fixings.
struct KnownFixings {
  /// The sum of their prices, or of the logarithms for a geometric average.
  double sum;
  /// The number of terms in the whole average, known and to come.
  int terms;
};

/// The product must have an average of discrete fixings.
KnownFixings known_fixings(const Product& product, double spot);

}  // namespace variate
