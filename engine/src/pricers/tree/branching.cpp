#include "pricers/tree/branching.hpp"

#include <algorithm>
#include <cmath>

#include "pricers/analytic/black.hpp"

namespace variate::tree {
namespace {

/// Peizer and Pratt's second inversion: the chance of an up move that makes the chance of a
/// majority of up moves N(z).
double peizer_pratt(double z, int steps) {
  const double scaled = z / (steps + 1.0 / 3 + 0.1 / (steps + 1));
  const double exponent = -scaled * scaled * (steps + 1.0 / 6);
  const double root = std::sqrt(-std::expm1(exponent));
  return z >= 0 ? 0.5 * (1 + root) : 0.5 * std::exp(exponent) / (1 + root);
}

/// The chances of down and up moves of ∓`jump` that make the mean growth e^carry.
PerBranch matching_chances(double carry, double jump) {
  const double width = 2 * std::sinh(jump);
  return {(std::expm1(jump) - std::expm1(carry)) / width,
          (std::expm1(carry) - std::expm1(-jump)) / width, 0};
}

}  // namespace

double matching_jump(double carry, double variance, double chance) {
  const double growth = std::expm1(carry);
  // u + 1/u − 2 = E[(X − 1)²]/(E[X] − 1 + chance), and is also (2·sinh(ln u/2))².
  const double second_moment = growth * growth + std::exp(2 * carry) * std::expm1(variance);
  return 2 * std::asinh(0.5 * std::sqrt(second_moment / (growth + chance)));
}

Branching::Branching(const Inputs& inputs, Lattice lattice, int steps)
    : lattice_(lattice),
      branches_(branches_of(lattice)),
      variance_(inputs.variance.total(inputs.maturity) / steps) {
  spacing_ = branches() == 2 ? 2 * std::sqrt(variance_) : std::sqrt(3 * variance_);
  switch (lattice) {
    case Lattice::crr:
    case Lattice::trinomial: break;
    case Lattice::crr_moments:
      spacing_ =
          2 * matching_jump(inputs.underlying.carry(0, inputs.maturity) / steps, variance_, 1);
      break;
    case Lattice::equal_probability: driftless_ = {-0.5 * variance_, {0.5, 0.5, 0}}; break;
    case Lattice::adaptive_mesh:
      driftless_ = {-0.5 * variance_, {1.0 / 6, 2.0 / 3, 1.0 / 6}};
      break;
    case Lattice::tian: fit_tian(); break;
    case Lattice::leisen_reimer: fit_leisen_reimer(inputs, steps); break;
  }
}

/// Tian (1993) matches three moments, which makes u·d = e^(2·variance).
void Branching::fit_tian() {
  const double jump = 2 * std::asinh(0.5 * std::sqrt(std::expm1(variance_)));
  spacing_ = 2 * jump;
  driftless_ = {variance_, matching_chances(-variance_, jump)};
}

/// Leisen and Reimer (1996) put the strike midway between the two middle nodes at maturity.
void Branching::fit_leisen_reimer(const Inputs& inputs, int steps) {
  const Underlying& underlying = inputs.underlying;
  const double deviation = inputs.deviation();
  const double strike =
      underlying.price_map(inputs.maturity, Side::after).state(inputs.payoff.strike());
  const double forward = (underlying.initial_state() -
                          (underlying.has_spot_dividends() ? underlying.cash_value() : 0)) *
                         std::exp(underlying.carry(0, inputs.maturity));
  // A strike beyond the reach of these steps would collapse the tree, so the forward stands in.
  double d1 = is_degenerate(forward, strike, deviation) ? 0.5 * deviation
                                                        : black_d1(forward, strike, deviation);
  if (std::abs(d1 - 0.5 * deviation) > 4 * std::sqrt(steps)) d1 = 0.5 * deviation;
  const double d2 = d1 - deviation;
  const double up_chance = peizer_pratt(d2, steps);
  const double down_chance = peizer_pratt(-d2, steps);
  const double up = std::log(peizer_pratt(d1, steps) / up_chance);
  const double down = std::log(peizer_pratt(-d1, steps) / down_chance);
  spacing_ = up - down;
  driftless_ = {0.5 * (up + down), {down_chance, up_chance, 0}};
}

Move Branching::move(double carry) const {
  if (!is_centred(lattice_)) return {driftless_.shift + carry, driftless_.probabilities};
  if (branches() == 2) return {0, matching_chances(carry, 0.5 * spacing_)};
  // Hull, section 17.4.
  const double lean = (carry - 0.5 * variance_) / (2 * spacing_);
  return {0, {1.0 / 6 - lean, 2.0 / 3, 1.0 / 6 + lean}};
}

}  // namespace variate::tree
