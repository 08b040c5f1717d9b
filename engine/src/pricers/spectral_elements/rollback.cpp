#include "pricers/spectral_elements/rollback.hpp"

#include <numbers>
#include <utility>

#include "pricers/spectral_elements/conditions.hpp"

// Both schemes solve with one matrix at every stage, and damp the sharpest modes at once. With
// R = (mass + γ·step·A)⁻¹·mass, a step is Σ L(n)(1/γ)·(1 − R)ⁿ·R, where L(n) is Laguerre's
// polynomial and 1/γ a root of the first that is left out (Nørsett, 1978). Five terms give order
// five. An obstacle allows only order two, by Alexander's (1977) two stages.

namespace variate::spectral {
namespace {

constexpr double linear_root = 3.596425771040722;
constexpr int linear_terms = 5;
constexpr double american_root = 2 + std::numbers::sqrt2;

/// target += weight·source, on both layers.
void add_to(Layers& target, double weight, const Layers& source) {
  for (const auto layer : {&Layers::option, &Layers::waiting}) {
    for (std::size_t node = 0; node < (target.*layer).size(); ++node) {
      (target.*layer)[node] += weight * (source.*layer)[node];
    }
  }
}

class Rollback {
 public:
  Rollback(const Problem& problem, const Discretisation& discretisation, double most_work)
      : problem_(problem),
        discretisation_(discretisation),
        space_(discretisation.space),
        most_work_(most_work),
        conditions_(problem, discretisation, outcome_),
        generator_(space_, problem.dynamics, discretisation.kernel_spacing),
        option_solver_(space_, problem.product.knock == Knock::in ? NodeRange{1, space_.size() - 1}
                                                                  : conditions_.alive()) {
    if (problem.product.knock == Knock::in) waiting_solver_.emplace(space_, conditions_.alive());
  }

  std::optional<Outcome> run() {
    const EventSchedule schedule = schedule_of(problem_);
    layers_ = conditions_.at_maturity(schedule.back());
    for (std::size_t date = schedule.size(); date-- > 0;) {
      const double from = date > 0 ? schedule[date - 1].time : 0;
      if (schedule[date].time > from) cross_period(from, schedule[date].time);
      if (date > 0) conditions_.cross(schedule[date - 1], layers_);
      outcome_.work += 400.0 * space_.size();
      if (!is_affordable()) return std::nullopt;
    }
    read_today();
    outcome_.work = work();
    return outcome_;
  }

 private:
  [[nodiscard]] double work() const {
    return outcome_.work + generator_.work() + option_solver_.work() +
           (waiting_solver_ ? waiting_solver_->work() : 0);
  }
  [[nodiscard]] bool is_affordable() const { return work() <= most_work_; }
  [[nodiscard]] const Underlying& underlying() const { return conditions_.states().underlying(); }

  void cross_period(double from, double to);
  void use_matrix(double stage, double from, double to);
  void solve(Layers& layers);
  void linear_step();
  void american_stage(double time, Layers& layers);
  void american_step(double from, double to);
  void read_today();
  void read_boundary();

  const Problem& problem_;
  const Discretisation& discretisation_;
  const ElementSpace& space_;
  double most_work_;
  Outcome outcome_;
  Conditions conditions_;
  Generator generator_;
  Matrix matrix_;
  /// The stage's length, the rate and the carry that the matrix is for.
  std::array<double, 3> matrix_key_{};
  ImplicitSolver option_solver_;
  std::optional<ImplicitSolver> waiting_solver_;
  Layers layers_;
  double period_end_ = 0;
};

void Rollback::use_matrix(double stage, double from, double to) {
  const double rate = underlying().rate().average(from, to);
  const std::array key{stage, rate, rate - underlying().yield().average(from, to)};
  const auto is_close = [](double a, double b) { return std::abs(a - b) <= 1e-11 * std::abs(a); };
  if (std::equal(key.begin(), key.end(), matrix_key_.begin(), is_close)) return;
  matrix_key_ = key;
  matrix_ = generator_.implicit_step(key[0], key[1], key[2]);
  outcome_.work += space_.size() * (2.0 * space_.size() + 200);
  option_solver_.set_matrix(matrix_);
  if (waiting_solver_) waiting_solver_->set_matrix(matrix_);
}

void Rollback::solve(Layers& layers) {
  option_solver_.solve(layers.option);
  if (!waiting_solver_) return;
  if (problem_.product.is_monitored_continuously()) {
    const NodeRange alive = conditions_.alive();
    for (const BarrierLevel& barrier : problem_.product.barriers) {
      const double x = conditions_.states().place_of(barrier.level);
      if (x < space_.places().front() || x > space_.places().back()) continue;
      const NodeRange past =
          barrier.is_up() ? NodeRange{alive.end, space_.size()} : NodeRange{0, alive.begin};
      std::copy_n(&layers.option[past.begin], past.end - past.begin, &layers.waiting[past.begin]);
    }
  }
  waiting_solver_->solve(layers.waiting);
}

void Rollback::linear_step() {
  solve(layers_);
  Layers term = layers_;
  double laguerre = 1;
  double previous = 0;
  for (int n = 1; n < linear_terms; ++n) {
    Layers solved = term;
    solve(solved);
    add_to(term, -1, solved);
    previous =
        std::exchange(laguerre, ((2 * n - 1 - linear_root) * laguerre - (n - 1) * previous) / n);
    add_to(layers_, laguerre, term);
  }
}

void Rollback::american_stage(double time, Layers& layers) {
  if (conditions_.states().at(period_end_, Side::before).shift != 0) {
    option_solver_.set_obstacle(conditions_.obstacle(time, period_end_));
    outcome_.work += 40.0 * space_.size();
  }
  solve(layers);
}

void Rollback::american_step(double from, double to) {
  Layers change = layers_;
  american_stage(to - (to - from) / american_root, change);
  add_to(change, -1, layers_);
  add_to(layers_, american_root - 1, change);
  american_stage(from, layers_);
  for (int node = 1; node + 2 < space_.size(); ++node) {
    const bool inside = waiting_solver_ ||
                        (node >= conditions_.alive().begin && node + 1 < conditions_.alive().end);
    if (inside && option_solver_.is_exercised(node) != option_solver_.is_exercised(node + 1)) {
      conditions_.note_boundary(node, (to - from) / problem_.maturity());
    }
  }
}

void Rollback::cross_period(double from, double to) {
  const double length = to - from;
  const double share = length / problem_.maturity();
  const auto steps_for = [&](double part) {
    return static_cast<int>(std::ceil(part * discretisation_.steps)) *
           discretisation_.step_multiple;
  };
  if (!problem_.product.is_american()) {
    const int steps = steps_for(share);
    use_matrix(length / steps / linear_root, from, to);
    for (int step = 0; step < steps && is_affordable(); ++step) linear_step();
    return;
  }
  period_end_ = to;
  option_solver_.set_obstacle(conditions_.obstacle(to, to));
  option_solver_.guess_region(layers_.option);
  // The boundary sets off as the root of the time, so the steps start short. Each length of step
  // costs a factorisation, so there are only three.
  struct Block {
    double end;
    double steps;
    /// Implicit Euler's, which do not overshoot at a jump. Each is as long as a stage.
    int first_stages = 0;
  };
  double time = to;
  for (const Block block : {Block{1.0 / 64, 0.25, 4}, Block{1.0 / 8, 0.4}, Block{1, 1}}) {
    const int steps = steps_for(block.steps * std::sqrt(share));
    const double step =
        (time - (to - block.end * length)) / (steps + block.first_stages / american_root);
    use_matrix(step / american_root, from, to);
    for (int stage = 0; stage < block.first_stages; ++stage) {
      time -= step / american_root;
      american_stage(time, layers_);
    }
    for (int count = 0; count < steps && is_affordable(); ++count, time -= step) {
      american_step(std::max(time - step, from), time);
    }
  }
}

void Rollback::read_boundary() {
  const std::vector<double>& places = space_.places();
  const NodeRange alive = conditions_.alive();
  const int above =
      static_cast<int>(std::upper_bound(places.begin(), places.end(), 0.0) - places.begin());
  for (int node = alive.begin; node + 1 < alive.end; ++node) {
    if (option_solver_.is_exercised(node) == option_solver_.is_exercised(node + 1)) continue;
    outcome_.boundary_distance =
        std::min(outcome_.boundary_distance, std::max({places[node], -places[node + 1], 0.0}));
    const int held = option_solver_.is_exercised(node) ? node + 1 : node;
    if (std::abs(node + 1 - above) > 2 || std::isinf(option_solver_.obstacle()[held])) continue;
    outcome_.boundary_error =
        std::max(outcome_.boundary_error, layers_.option[held] - option_solver_.obstacle()[held]);
  }
  const Element& element = space_.element_at(0);
  const int low = std::max({above - 2, element.first, alive.begin});
  const int high = std::min({above + 1, element.first + element.degree, alive.end - 1});
  for (int node = low; node <= high; ++node) {
    if (!option_solver_.is_exercised(node)) return;
  }
  const double spot = problem_.market.spot;
  const std::array<double, 3> spots{spot * (1 - 1e-4), spot, spot * (1 + 1e-4)};
  const Payoff& payoff = problem_.product.exercise_payoff();
  const std::array<double, 3> paid{payoff(spots[0]), payoff(spot), payoff(spots[2])};
  const Derivatives fit = polynomial_through(spots.data(), paid.data(), 3, spot);
  outcome_.value = paid[1];
  outcome_.greeks =
      payoff.is_vanilla() ? Greeks{payoff.sign(), 0, 0} : Greeks{fit.slope, fit.curvature, 0};
}

void Rollback::read_today() {
  const Values& values = waiting_solver_ ? layers_.waiting : layers_.option;
  const NodeRange alive = conditions_.alive();
  const double state = underlying().initial_state();
  const double escrow_growth = matrix_key_[2] * (underlying().spot() - state);
  const Derivatives at_spot = space_.derivatives_at(values, 0);
  const double delta = at_spot.slope / state;
  // The equation gives the rate of change at the nodes about the spot.
  Values thetas(space_.size());
  const Element& element = space_.element_at(0);
  for (int node = element.first; node <= element.first + element.degree; ++node) {
    const bool is_past = node < alive.begin || node >= alive.end;
    const bool follows_option = !waiting_solver_ || is_past;
    if (follows_option && (option_solver_.is_exercised(node) || (is_past && !waiting_solver_)))
      continue;
    const Values& own = follows_option ? layers_.option : values;
    double sum = -space_.masses()[node] * own[node];
    for (int other = 0; other < space_.size(); ++other) sum += matrix_[node][other] * own[other];
    thetas[node] = sum / (space_.masses()[node] * matrix_key_[0]);
  }
  outcome_.value = at_spot.value;
  outcome_.greeks = {delta, (at_spot.curvature - at_spot.slope) / (state * state),
                     space_.value_at(thetas, 0) - delta * escrow_growth};
  if (problem_.product.is_american() && !waiting_solver_) read_boundary();
}

}  // namespace

std::optional<Outcome> roll_back(const Problem& problem, const Discretisation& discretisation,
                                 double most_work) {
  return Rollback(problem, discretisation, most_work).run();
}

}  // namespace variate::spectral
