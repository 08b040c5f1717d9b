#include "pricers/spectral_elements/landscape.hpp"

#include "problem/algorithm.hpp"

namespace variate::spectral {
namespace {

/// The most that an end may be from the spot.
constexpr double farthest = 120;

}  // namespace

Landscape::Landscape(const Problem& problem, double tolerance)
    : states_(problem),
      yearly_(problem.dynamics, 1),
      variance_(yearly_.cumulants()[1]),
      moments_(transform::moment_ladder(LogReturn(problem.dynamics, problem.maturity()))) {
  for (transform::Moment& moment : moments_) moment.logarithm = std::max(moment.logarithm, 0.0);
  const EventSchedule schedule = schedule_of(problem);
  find_ends(problem, schedule, tolerance);

  const PriceMap last = states_.at(problem.maturity(), Side::after);
  const double top = last.price(std::exp(high));
  const double bottom = std::max(last.price(std::exp(low)), 1e-30 * last.scale);
  if (top > bottom) {
    for (const double price : problem.product.payoff.breaks(bottom, top))
      payoff_breaks.push_back(source_of(last, price));
  }
  // Past a barrier, an American's value has a kink where exercise overtakes the rebate.
  const Product& product = problem.product;
  for (const BarrierLevel& barrier : product.barriers) {
    if (!product.is_american() || !product.payoff.is_vanilla() || product.knock == Knock::in) break;
    const double price = product.payoff.strike() + product.payoff.sign() * barrier.rebate;
    if (barrier.rebate > 0 && price > bottom && price < top && barrier.is_breached(price)) {
      payoff_breaks.push_back(source_of(last, price));
    }
  }
  std::sort(payoff_breaks.begin(), payoff_breaks.end());
  follow_peak(problem, schedule);
}

double Landscape::unresolved_share(double time, double frequency) const {
  return std::exp(time * yearly_.envelope({0, frequency}));
}

double Landscape::smooth_width(double time) const {
  double width = 2 * deviation(time);
  while (width > 1e-9 && unresolved_share(time, 5 / width) > 1e-5) width /= 1.1;
  return width;
}

double Landscape::chance_to_reach(double x) const {
  return std::exp(
      transform::log_tail_chance(moments_, x - std::clamp(x, forward_low_, forward_high_)));
}

double Landscape::find_end(const Problem& problem, double direction, double tolerance) const {
  const Product& product = problem.product;
  const Underlying& underlying = states_.underlying();
  const double start = direction > 0 ? forward_high_ : forward_low_;
  double least_size = problem.scale();
  for (const BarrierLevel& barrier : product.barriers)
    least_size = std::max(least_size, barrier.rebate);
  // The margin covers the jump past the end, and growth from there to maturity.
  const double margin =
      100 * std::exp(forward_high_) * std::max(underlying.discount(0, product.maturity), 1.0);
  const bool stops_at_barrier =
      product.is_monitored_continuously() && product.knock == Knock::out && !product.is_american();
  for (double distance = std::max(deviation(product.maturity), 1e-6); distance < farthest;
       distance *= 1.07) {
    const double x = start + direction * distance;
    for (const BarrierLevel& barrier : product.barriers) {
      const double place = states_.place_of(barrier.level);
      if (stops_at_barrier && barrier.is_up() == (direction > 0) && direction * (x - place) > 0)
        return place;
    }
    const double price = underlying.spot() * std::exp(x);
    const double size =
        std::max({least_size, std::abs(product.payoff(price)),
                  product.payoff.is_call() && product.payoff.is_vanilla() ? price : 0});
    if (margin * size * chance_to_reach(x) < tolerance) return x;
  }
  throw Declined{};
}

void Landscape::find_ends(const Problem& problem, const EventSchedule& schedule, double tolerance) {
  const Underlying& underlying = states_.underlying();
  double falls = 0;
  for (const Event& event : schedule) {
    const double growth = underlying.carry(0, event.time);
    const double retained = underlying.price_map(event.time, Side::after).scale;
    if (retained < 1e-6) throw Declined{};
    forward_low_ = std::min(forward_low_, growth + std::log(retained));
    forward_high_ = std::max(forward_high_, growth);
    falls += event.fall / underlying.spot();
  }
  low = find_end(problem, -1, tolerance);
  high = find_end(problem, 1, tolerance);
  const BarrierLevel* first = problem.product.barrier();
  if (falls > 0 && (first == nullptr || low != states_.place_of(first->level))) {
    // Cash that falls from the price can take it to 0, where the value is level.
    const double room = std::exp(low) - falls * std::exp(std::max(-low, 0.0) / 2);
    low =
        std::min(low, std::log(std::max(room, 0.01 * std::min(tolerance / problem.scale(), 1.0))));
    const Expression* formula = problem.product.payoff.expression();
    while (formula != nullptr && room <= 0 &&
           !(std::abs((*formula)(underlying.spot() * std::exp(low)) - (*formula)(0)) <
             tolerance / 10)) {
      low -= 2;
      if (low < -farthest) throw Declined{};
    }
    forward_low_ = std::max(std::log(std::max(std::exp(forward_low_) - falls, 0.0)), low);
  }
  for (const BarrierLevel& barrier : problem.product.barriers) {
    const double place = states_.place_of(barrier.level);
    if (place >= low && place <= high) barriers.push_back(place);
  }
}

void Landscape::follow_peak(const Problem& problem, const EventSchedule& schedule) {
  constexpr std::size_t most_dividend_breaks = 8;
  const Product& product = problem.product;
  // The phase at the highest frequency that matters shows where the peak goes.
  const double frequency = std::min(5 / smooth_width(product.maturity), 1e6);
  const double drift = yearly_.exponent({0, frequency}).im / frequency;
  double time = 0;
  double last_date = 0;
  double last_observation = 0;
  double last_exercise = -HUGE_VAL;
  const double least_period = 1e-3 * product.maturity / schedule.size();
  const auto move_peak = [&](double x) {
    peak_end = std::max(x, low);
    peak_low = std::min(peak_low, peak_end);
    peak_high = std::max(peak_high, peak_end);
  };
  const auto add_hazards = [&](const std::vector<double>& places, bool may_jump) {
    for (const double place : places) hazards.push_back({time, place - peak_end, may_jump});
  };
  const auto add_dividend_break = [&](double x) {
    const auto is_near = [x](double other) { return std::abs(other - x) < 1e-4; };
    if (x > low && dividend_breaks.size() < most_dividend_breaks &&
        std::none_of(dividend_breaks.begin(), dividend_breaks.end(), is_near)) {
      dividend_breaks.push_back(x);
    }
  };
  for (const Event& event : schedule) {
    const double move = drift * (event.time - time) + states_.underlying().carry(time, event.time);
    if (event.time > time) speed = std::max(speed, std::abs(move) / (event.time - time));
    move_peak(peak_end + move);
    time = event.time;
    const bool is_last = time == product.maturity;
    if (!event.exercise && !event.observation && !event.dividend && !is_last) continue;
    if (last_date == 0) first_date = time;
    shortest_period = std::min(shortest_period, std::max(time - last_date, least_period));
    last_date = time;
    if (event.observation) {
      observation_period =
          std::min(observation_period, std::max(time - last_observation, least_period));
      exercise_lead = std::min(exercise_lead, time - last_exercise);
      last_observation = time;
    }
    if (event.exercise) last_exercise = time;
    const bool continuous = product.is_monitored_continuously();
    if (event.dividend) {
      if (continuous) add_hazards(barriers, true);
      const PriceMap map = states_.across(event);
      if (event.fall > 0) add_dividend_break(source_of(map, 0));
      for (const double place : barriers) {
        if (event.observation || (continuous && place < 0))
          add_dividend_break(source_of(map, std::exp(place)));
      }
      move_peak(image_of(map, peak_end));
    }
    if (continuous || event.observation) add_hazards(barriers, true);
    const bool is_formula = product.payoff.is_formula();
    if (is_last || (is_formula && event.exercise)) {
      add_hazards(payoff_breaks, is_formula ? product.payoff.expression()->has_comparison()
                                            : product.payoff.is_digital());
    }
  }
}

}  // namespace variate::spectral
