#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "problem/problem.hpp"

// The ways in which a problem differs from a European call or put under Black-Scholes in a flat
// market. They are derived from the problem. A pricer lists those that it handles and is never
// given any other, so that a case it has overlooked is an error and not a plausible price.

namespace variate {

/// A set of features.
class Features {
 public:
  constexpr Features() = default;
  static constexpr Features single(int index) { return Features(std::uint64_t{1} << index); }

  friend constexpr Features operator|(Features a, Features b) {
    return Features(a.bits_ | b.bits_);
  }
  constexpr Features& operator|=(Features other) { return *this = *this | other; }
  [[nodiscard]] constexpr Features without(Features other) const {
    return Features(bits_ & ~other.bits_);
  }
  [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }
  [[nodiscard]] constexpr bool has_all(Features other) const {
    return other.without(*this).empty();
  }
  [[nodiscard]] constexpr bool has_any(Features other) const { return (bits_ & other.bits_) != 0; }

 private:
  explicit constexpr Features(std::uint64_t bits) : bits_(bits) {}

  std::uint64_t bits_ = 0;
};

namespace feature {

inline constexpr Features digital_payoff = Features::single(0);
inline constexpr Features formula_payoff = Features::single(1);
inline constexpr Features american_exercise = Features::single(2);
inline constexpr Features bermudan_exercise = Features::single(3);
/// Early exercise pays something other than the payoff at maturity.
inline constexpr Features exercise_payoff = Features::single(4);
inline constexpr Features knock_out = Features::single(5);
inline constexpr Features knock_in = Features::single(6);
inline constexpr Features two_barriers = Features::single(7);
inline constexpr Features arithmetic_average = Features::single(8);
inline constexpr Features geometric_average = Features::single(9);
inline constexpr Features running_extreme = Features::single(10);
inline constexpr Features floating_strike = Features::single(11);
/// A barrier, an average or an extreme comes with one of these two.
inline constexpr Features continuous_monitoring = Features::single(12);
inline constexpr Features discrete_monitoring = Features::single(13);
/// Correlated lognormal assets, and a payoff on their combination.
inline constexpr Features basket = Features::single(14);
/// More than two of them.
inline constexpr Features many_assets = Features::single(15);

inline constexpr Features local_volatility = Features::single(16);
inline constexpr Features square_root_variance = Features::single(17);
inline constexpr Features lognormal_variance = Features::single(18);
/// Finitely many: Merton's, Bates's and Kou's.
inline constexpr Features poisson_jumps = Features::single(19);
/// Brownian motion on a random clock: variance gamma and NIG.
inline constexpr Features subordinated_jumps = Features::single(20);
inline constexpr Features tempered_stable_jumps = Features::single(21);

/// A forward rate or yield, or a forward variance, that changes before maturity.
inline constexpr Features rate_curve = Features::single(22);
inline constexpr Features volatility_curve = Features::single(23);
inline constexpr Features proportional_dividends = Features::single(24);
/// Cash under the "escrowed" or "forward" model, which shifts the price but not the state.
inline constexpr Features escrowed_dividends = Features::single(25);
/// Cash under the "spot" model, by which the state itself falls.
inline constexpr Features spot_dividends = Features::single(26);

/// The payoff at maturity is the same at every price, as a touch's is. It may be 0.
inline constexpr Features constant_payoff = Features::single(27);
/// Without this, discrete observations end at maturity and are equally spaced, but for a first
/// interval that is shorter by `Problem::elapsed`.
inline constexpr Features uneven_observations = Features::single(28);
/// The spot is on or past a discrete barrier that does not observe today.
inline constexpr Features beyond_barrier = Features::single(29);
inline constexpr Features past_extreme = Features::single(30);
/// The three kinds of first stage.
inline constexpr Features option_on_value = Features::single(31);
inline constexpr Features choice = Features::single(32);
inline constexpr Features strike_setting = Features::single(33);

inline constexpr int count = 34;

// These groups never grow: a new feature must be listed by each pricer that handles it.
inline constexpr Features early_exercise = american_exercise | bermudan_exercise;
inline constexpr Features one_barrier = knock_out | knock_in;
inline constexpr Features monitoring = continuous_monitoring | discrete_monitoring;
inline constexpr Features jumps = poisson_jumps | subordinated_jumps | tempered_stable_jumps;
inline constexpr Features curves = rate_curve | volatility_curve;
inline constexpr Features dividends = proportional_dividends | escrowed_dividends | spot_dividends;

}  // namespace feature

Features features_of(const Problem& problem);

/// As in "American exercise and a knock-out barrier".
std::string describe(Features features);

/// One family of problems that a pricer handles: those with all of `needs`, any of `allows`, and no
/// other feature. Features that it handles only apart, never together, go in separate scopes.
struct Scope {
  Features needs{};
  Features allows{};

  [[nodiscard]] constexpr bool covers(Features features) const {
    return features.has_all(needs) && (needs | allows).has_all(features);
  }
};

/// All that a pricer handles.
using Scopes = std::span<const Scope>;

bool covers(Scopes scopes, Features features);

/// Throws an InputError on "method.kind" unless a scope covers the problem. Its message starts with
/// `pricer`, such as "A tree", and names the features at fault.
void check_covered(Scopes scopes, const Problem& problem, std::string_view pricer);

}  // namespace variate
