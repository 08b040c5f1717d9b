#include "pricers/exercise_boundary/march.hpp"

#include <limits>

#include "problem/work.hpp"

// Marches the exercise boundary back from maturity, a panel at a time. The constants that size the
// panels affect only the speed, since the error is measured afterwards by the residual of the
// value-matching condition. It gives up where a curve makes the boundary move abruptly.

namespace variate::boundary {
namespace {

/// The value-matching residual is seen only at the collocation places, and can be larger between
/// them.
constexpr double safety = 3;
/// The residual that rounding alone can cause.
constexpr double rounding_residual = 2e-15;
/// For one boundary. Past it the tolerance is relaxed, so that the march ends.
constexpr WorkBudget budget = WorkBudget::for_automatic().share(0.075);

}  // namespace

March::March(const Periods& periods, Edge edge, double tolerance)
    : periods_(periods),
      edge_(edge),
      target_(std::max(0.8 * tolerance / safety, rounding_residual)),
      collocation_(periods, edge),
      initial_guess_(periods.front(), edge) {
  boundary_.panels.reserve(8);
  boundary_.last_level = periods.front().level_at_maturity(edge);
  begin_period();
  stop_if_near_perpetual();
}

void March::advance() {
  constexpr int most_attempts = 8;
  Attempt attempt = attempt_panel();
  for (int count = 1; count < most_attempts && attempt.residual > attempt.allowed; ++count) {
    const double last_residual = attempt.residual;
    const double cut = 0.3 * attempt.allowed / attempt.residual;
    first_root_ = attempt.panel.to * std::clamp(root_time(cut), 0.3, 0.8);
    stride_ *= std::clamp(std::pow(cut, 1.0 / degree), 0.4, 0.8);
    rule_ = std::min(rule_ + 1, rule_count - 1);
    attempt = attempt_panel();
    // A modest residual that narrowing does not cut was handed down by earlier panels.
    const bool modest = attempt.residual < 4 * std::max(attempt.allowed, boundary_.error);
    if (modest && attempt.residual > 0.7 * last_residual) break;
  }

  const bool exhausted = !budget.affords(collocation_.work());
  const bool lost = attempt.residual > 4 * target_ || exhausted || falls_too_fast(attempt.panel);
  if ((lost && periods_.size() > 1) || std::isinf(attempt.residual)) {
    boundary_.error = std::numeric_limits<double>::infinity();
    period_ = periods_.size();
    return;
  }
  if (attempt.residual > attempt.allowed) least_allowed_ = 1.2 * attempt.residual;
  if (exhausted) least_allowed_ = 4 * attempt.allowed;
  accept(attempt);
}

void March::begin_period() {
  // The first panel lasts until the income on the boundary adds up to this.
  const double total_income = 8000 * target_;
  const Period& now = period();
  const double level = boundary_.last_level;
  const double income = std::abs(now.income(level));
  const double income_growth = 4 * std::abs(now.yield) * std::exp(level) * std::sqrt(now.variance);
  double time = std::min({total_income / income, std::pow(total_income / income_growth, 2.0 / 3),
                          0.1 / std::abs(now.decay())});
  if (now.has_two_boundaries()) {
    const double width = 0.2 * now.level_at_maturity(Edge::lower);
    time = std::min(time, width * width / now.variance);
  }
  root_ = 0;
  first_root_ = root_time(time);
  const double digits =
      std::log10(1 + (income + income_growth) * std::min(now.length, 1.0) / target_);
  // Over a large variance the kernel is narrow, and the smallest rule can misjudge the residual.
  const int least_rule = now.variance * now.length > 1 ? 1 : 0;
  rule_ = std::clamp(static_cast<int>(0.6 * digits - 3.2), least_rule, rule_count - 2);
}

March::Attempt March::attempt_panel() {
  Panel panel{period_, root_, next_root(), boundary_.last_level, {}, rule_};
  if (root_ > 0) stride_ = std::log(panel.to / panel.from);
  const Coefficients levels = guess(panel);
  const double allowed = allowed_residual(time_of_root(panel.to), levels.back());
  const double residual = collocation_.solve(boundary_, panel, levels, allowed);
  return {panel, residual, allowed};
}

/// Splits what is left of the period evenly, in logarithms, into strides or less.
double March::next_root() const {
  const double end = root_time(period().length);
  if (root_ == 0) return first_root_ < 0.95 * end ? first_root_ : end;
  const double left = std::log(end / root_);
  const double panels = std::ceil(left / stride_ - 0.1);
  return panels <= 1 ? end : root_ * std::exp(left / panels);
}

/// Follows the initial guess, scaled to the slope at which the last panel ended.
Coefficients March::guess(const Panel& panel) const {
  const auto shape_at = [&](const Panel& piece, double place) {
    return initial_guess_(time_of_root(piece.from + (piece.to - piece.from) * place));
  };
  // A boundary carried over from another period may go either way.
  double scale = panel.start_level == period().level_at_maturity(edge_) ? 1 : 0;
  double start = 0;
  if (root_ > 0) {
    const Panel& last = boundary_.panels.back();
    start = shape_at(last, 1);
    scale = (panel.start_level - last.level_at(0.8)) / (start - shape_at(last, 0.8));
    if (!std::isfinite(scale)) scale = 0;
  }
  Coefficients levels = collocation_places();
  for (double& level : levels) level = panel.start_level + scale * (shape_at(panel, level) - start);
  return levels;
}

/// Later periods inherit the residuals of earlier ones, so each is allowed a little more. Even a
/// loose tolerance gets a boundary good enough to go on from.
double March::allowed_residual(double time, double level) const {
  const Period& now = period();
  double allowed =
      target_ * static_cast<double>(period_ + 1) / static_cast<double>(periods_.size());
  if (period_ == 0) {
    const double total_income =
        std::abs(now.income(level)) * std::min(time, 1 / std::abs(now.decay()));
    allowed = std::min(allowed, 0.01 * total_income);
  }
  const double magnified = now.rate < 0 ? std::exp(-now.rate * time) : 1;
  return std::max({allowed, rounding_residual * magnified, least_allowed_});
}

/// A boundary that outran diffusion would be wrong, yet leave little trace in the residuals.
bool March::falls_too_fast(const Panel& panel) const {
  const double time = time_of_root(panel.to) - time_of_root(panel.from);
  const double reach = 8 * std::sqrt(period().variance * time) + std::abs(period().drift()) * time;
  return panel.level_at(1) < panel.start_level - reach;
}

void March::accept(const Attempt& attempt) {
  boundary_.panels.push_back(attempt.panel);
  boundary_.last_level = attempt.panel.level_at(1);
  boundary_.error = std::max(safety * (attempt.residual + rounding_residual), boundary_.error);
  if (attempt.panel.to < root_time(period().length)) {
    // The income from exercise grows from panel to panel, so strides shorten unless there is room.
    const double room =
        std::clamp(std::pow(0.1 * target_ / attempt.residual, 1.0 / degree), 1.0, 1.5);
    stride_ = root_ == 0 ? 0.8 : std::clamp(stride_ * room / (1 + 0.15 * stride_), 0.005, 1.0);
    root_ = attempt.panel.to;
    stop_if_near_perpetual();
  } else if (++period_ < periods_.size()) {
    boundary_.last_level = period().level_after(boundary_.last_level, edge_);
    initial_guess_ = InitialGuess(period(), edge_);
    begin_period();
  }
}

/// The rest of the boundary lies between its last level and the perpetual one. Ends the march if
/// the income from that band, over all the time that the price can spend in it, is negligible.
void March::stop_if_near_perpetual() {
  const Period& now = period();
  const std::optional<double> perpetual = now.perpetual_level(edge_);
  if (periods_.size() > 1 || !perpetual) return;
  const double income =
      std::max(std::abs(now.income(*perpetual)), std::abs(now.income(boundary_.last_level)));
  const double effect = std::abs(boundary_.last_level - *perpetual) * income /
                        std::sqrt(2 * now.variance * now.decay());
  const bool spent = now.decay() * time_of_root(root_) > 40 + 2 * std::abs(*perpetual);
  if (effect > 0.5 * target_ && !spent) return;
  boundary_.last_level = *perpetual;
  boundary_.ends_at_perpetual = true;
  boundary_.error += effect;
  period_ = periods_.size();
}

}  // namespace variate::boundary
