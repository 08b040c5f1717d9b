#pragma once

#include <vector>

#include "pricers/finite_difference/terms.hpp"

namespace variate::finite_difference {

/// How one step is taken. `backward_difference` is the two-step formula, BDF2.
enum class StepRule { explicit_, implicit, crank_nicolson, hopscotch, backward_difference };

/// Steps of one length by one rule, which therefore share a matrix.
struct Run {
  StepRule rule;
  double length;
  int count;
};

/// What happens at the end of a span.
struct Date {
  bool exercise = false;
  bool observation = false;
  bool dividend = false;
  /// The fall in the state.
  double drop = 0;
};

/// The time from one date to the next. Its rates are constant, and per year.
struct Span {
  double start;
  double end;
  double rate;
  double carry;
  double variance;
  PriceMap start_map;
  Date date;
  /// The latest comes first.
  std::vector<Run> runs{};

  [[nodiscard]] double length() const { return end - start; }
  [[nodiscard]] bool has_rates_of(const Span& other) const {
    return rate == other.rate && carry == other.carry && variance == other.variance;
  }
  /// At the span's end this is the map before any dividend.
  [[nodiscard]] PriceMap map_at(double time) const {
    if (start_map.shift == 0) return start_map;
    return {start_map.scale, start_map.shift * std::exp(carry * (time - start))};
  }
};

using Timeline = std::vector<Span>;

/// Cuts the option's life at every dividend, exercise date, observation and knot of a curve, and at
/// `further_times`. The spans have no runs yet.
Timeline cut_at_dates(const Terms& terms, const std::vector<double>& further_times = {});

/// `count` steps whose lengths double from run to run, so that step k ends near
/// length·(k/count)². An exercise boundary moves as the square root of time, and equal steps would
/// cost most of an order of convergence.
std::vector<Run> graded_runs(StepRule rule, double length, int count);

/// Rannacher (1984): takes the first `count` steps as twice as many implicit half steps, which damp
/// the ripples that a kink or a jump sets off.
void start_implicitly(std::vector<Run>& runs, int count);

/// Gives the spans about `steps` steps in all, none longer than maturity/steps unless graded.
void add_steps(Timeline& timeline, const Terms& terms, Scheme scheme, int steps, bool textbook);

/// Gives the spans graded BDF2 steps: `refinement` times 16 for a span that is the whole life.
void add_graded_steps(Timeline& timeline, const Terms& terms, int refinement);

double count_steps(const Timeline& timeline);

}  // namespace variate::finite_difference
