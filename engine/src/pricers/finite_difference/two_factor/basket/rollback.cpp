// The heat equation in two independent shocks, under exercise values that move with the drift.

#include <algorithm>
#include <cmath>

#include "math/simd.hpp"
#include "pricers/finite_difference/two_factor/basket/basket.hpp"
#include "pricers/finite_difference/two_factor/crossings.hpp"

namespace variate::finite_difference::two_factor {
namespace {

/// What exercise pays, not floored at 0.
class BasketExercise {
 public:
  BasketExercise(const Problem& problem, const BasketCoordinates& coordinates,
                 const TwoFactorGrid& grid)
      : problem_(problem), coordinates_(coordinates) {
    for (std::size_t asset = 0; asset < 2; ++asset) {
      const BasketCoordinates::Exposure& exposure = coordinates.asset(asset);
      for (const double x : grid.first) by_row_[asset].push_back(growth(exposure.loading * x));
      for (const double y : grid.second) by_column_[asset].push_back(growth(exposure.residual * y));
      by_column_[asset].push_back(0);
    }
  }

  void set_time(double time) {
    for (std::size_t asset = 0; asset < 2; ++asset) {
      amounts_[asset] = problem_.product.basket->weights[asset] *
                        problem_.market.assets[asset].spot *
                        std::exp(coordinates_.log_return(asset, time));
    }
  }

  [[nodiscard]] double at(double x, double y) const {
    const auto amount = [&](std::size_t asset) {
      const BasketCoordinates::Exposure& exposure = coordinates_.asset(asset);
      return simd::splat(amounts_[asset] * growth(exposure.loading * x + exposure.residual * y));
    };
    return paid(amount(0), amount(1))[0];
  }

  void fill(Plane& plane) const {
    for (int i = 0; i < plane.rows(); ++i) {
      const double first = amounts_[0] * by_row_[0][i];
      const double second = amounts_[1] * by_row_[1][i];
      double* row = plane[i];
      for (int j = 0; j < plane.columns(); j += 2) {
        simd::store(row + j, paid(first * simd::load(&by_column_[0][j]),
                                  second * simd::load(&by_column_[1][j])));
      }
    }
  }

  /// The first coordinate at which a maximum or minimum changes hands, if there is just one.
  [[nodiscard]] std::vector<double> ridge(const BasketFrame& frame) const {
    const double ratio = amounts_[1] / amounts_[0];
    const bool runs_across = frame.direction == std::array<double, 2>{1, -1};
    if (problem_.product.basket->kind == Combine::sum || !runs_across || !(ratio > 0)) return {};
    return {std::log(ratio)};
  }

 private:
  static double growth(double exponent) { return std::exp(std::min(exponent, 200.0)); }

  [[nodiscard]] simd::Pair paid(simd::Pair first, simd::Pair second) const {
    const Product& product = problem_.product;
    const Combine kind = product.basket->kind;
    const simd::Pair level = kind == Combine::sum   ? first + second
                             : kind == Combine::max ? simd::max(first, second)
                                                    : simd::min(first, second);
    return product.payoff.sign() * (level - product.payoff.strike());
  }

  const Problem& problem_;
  const BasketCoordinates& coordinates_;
  std::array<std::vector<double>, 2> by_row_;
  std::array<std::vector<double>, 2> by_column_;
  std::array<double, 2> amounts_{};
};

/// The larger of `held` and exercise along one line, averaged near its kinks, less its values at
/// the nodes.
std::vector<double> kink_corrections(Numbers nodes, Numbers held, Numbers paid,
                                     const std::function<double(double)>& paid_at,
                                     std::vector<double> breaks) {
  std::vector<double> gains(nodes.size());
  std::vector<double> values(nodes.size());
  for (std::size_t k = 0; k < nodes.size(); ++k) {
    gains[k] = paid[k] - held[k];
    values[k] = std::max(paid[k], held[k]);
  }
  add_crossings(
      nodes, gains, values, [&](double x) { return paid_at(x) - interpolate(nodes, held, x); },
      breaks);
  smooth(
      nodes, [&](double x) { return std::max(paid_at(x), interpolate(nodes, held, x)); }, breaks,
      false, values);
  for (std::size_t k = 0; k < nodes.size(); ++k) values[k] -= std::max(paid[k], held[k]);
  return values;
}

/// Takes the larger of holding and exercise. Averaging along a line mends a kink only if the line
/// crosses it, so each node blends the two directions by how squarely they do.
void exercise_on_date(const TwoFactorGrid& grid, const BasketExercise& exercise, const Plane& paid,
                      Plane& values) {
  const int rows = values.rows();
  const int columns = values.columns();
  const Plane held = values;
  const std::vector<double> ridge =
      grid.frame.is_pinned ? std::vector<double>{} : exercise.ridge(grid.frame);
  const int ridge_cell = ridge.empty() ? -9 : cell_of(grid.first, ridge.front());
  Plane along_first(rows, columns);
  for (int j = 0; j < columns; ++j) {
    along_first.set_column(j, kink_corrections(
                                  grid.first, held.column(j), paid.column(j),
                                  [&](double x) { return exercise.at(x, grid.second[j]); }, ridge));
  }
  const auto gain = [&](int i, int j) { return paid[i][j] - held[i][j]; };
  for (int i = 0; i < rows; ++i) {
    const std::size_t count = grid.second.size();
    const std::vector<double> along_second =
        kink_corrections(grid.second, {held[i], count}, {paid[i], count},
                         [&](double y) { return exercise.at(grid.first[i], y); }, {});
    const bool near_ridge = i >= ridge_cell - 1 && i <= ridge_cell + 2;
    for (int j = 0; j < columns; ++j) {
      values[i][j] = std::max(held[i][j], paid[i][j]);
      if (along_first[i][j] == 0 && along_second[j] == 0) continue;
      const double across_rows = gain(i + 1, j) - gain(i - 1, j);
      const double steepness = std::hypot(across_rows, gain(i, j + 1) - gain(i, j - 1));
      const double cosine = near_ridge || steepness == 0 ? 1 : across_rows / steepness;
      values[i][j] += along_second[j] + cosine * cosine * (along_first[i][j] - along_second[j]);
    }
  }
}

/// The terms with which differences at this node are exact for e^(rate·x), at each of two rates.
/// Both assets' prices then grow as they should, however wide the cells.
NodeTerms fitted_terms(Numbers nodes, int node, NodeTerms terms, std::array<double, 2> rates) {
  if (node == 0 || node + 1 == static_cast<int>(nodes.size())) return terms;
  const double below = nodes[node] - nodes[node - 1];
  const double above = nodes[node + 1] - nodes[node];
  const double width = below + above;
  // Rates that are 0 or equal would leave the equations singular, and their limit is as good.
  const double least = 1e-4 / width;
  for (double& rate : rates)
    rate = std::clamp(std::abs(rate) < least ? least : rate, -20 / width, 20 / width);
  if (std::abs(rates[1] - rates[0]) < least) rates[1] = rates[0] + std::copysign(least, rates[0]);
  const auto change = [&](std::size_t k, double move) {
    return std::expm1(rates[k] * move) / rates[k];
  };
  const auto wanted = [&](std::size_t k) { return terms.diffusion * rates[k] + terms.drift; };
  const double determinant =
      change(0, -below) * change(1, above) - change(1, -below) * change(0, above);
  const double lower = (wanted(0) * change(1, above) - wanted(1) * change(0, above)) / determinant;
  const double upper =
      (wanted(1) * change(0, -below) - wanted(0) * change(1, -below)) / determinant;
  return {0.5 * (upper * above * above + lower * below * below), upper * above - lower * below};
}

void record(const Problem& problem, const TwoFactorGrid& grid, const BasketCoordinates& coordinates,
            const Plane& values, const Plane& paid, Recorder& recorder) {
  std::array<std::vector<double>, 2> prices;
  for (std::size_t asset = 0; asset < 2; ++asset) {
    const double deviation = coordinates.asset(asset).volatility * std::sqrt(problem.maturity());
    const double reach = std::exp(std::clamp(2 * deviation, 1e-3, 1.2));
    for (int k = 0; k <= 70; ++k) {
      prices[asset].push_back(problem.market.assets[asset].spot *
                              (1 / reach + (reach - 1 / reach) * k / 70));
    }
  }
  record_surface(recorder, prices[0], "secondPrice", prices[1], [&](double first, double second) {
    const std::array<double, 2> point = coordinates.point_at(0, {first, second});
    if (!grid.holds(point)) return PictureNode{NAN};
    PointReader reader(grid, point[0], point[1]);
    if (problem.product.is_american()) reader.mind_exercise(values, paid);
    return PictureNode{reader.read(values).first.value, reader.is_exercised()};
  });
}

}  // namespace

Reading value_basket(const Problem& problem, const TwoFactorGrid& grid, const Observer& observer) {
  const BasketCoordinates coordinates(problem, grid.frame);
  BasketExercise exercise(problem, coordinates, grid);
  const int rows = static_cast<int>(grid.first.size());
  AdiStepper stepper(grid.first, grid.second, {0, rows - 1}, grid.scheme);
  SplitOperator& equation = stepper.split_operator();
  Plane& values = stepper.values();
  for (int j = 0; j < values.columns(); ++j) {
    equation.set_second(
        j, fitted_terms(grid.second, j, {0.5 * coordinates.second_variance()},
                        {coordinates.asset(0).residual, coordinates.asset(1).residual}));
  }
  const bool american = problem.product.is_american();
  Plane paid = values;
  const auto move_to = [&](double time) {
    exercise.set_time(time);
    exercise.fill(paid);
  };
  const TimeGrid segments = time_grid_of(one_factor_view(problem), schedule_of(problem));
  for (auto segment = segments.rbegin(); segment != segments.rend(); ++segment) {
    double time = segment->end;
    if (segment == segments.rbegin() || segment->event.exercise) {
      move_to(time);
      if (segment->event.exercise) observer.show_exercise(time, true, paid, values);
      exercise_on_date(grid, exercise, paid, values);
    }
    const double drift =
        (coordinates.mean_of_first(time) - coordinates.mean_of_first(segment->start)) /
        segment->length();
    equation.set_rate(segment->rate);
    for (int i = 0; i < rows; ++i) {
      equation.set_first(
          i, fitted_terms(grid.first, i, {0.5 * coordinates.variance(), drift},
                          {coordinates.asset(0).loading, coordinates.asset(1).loading}));
    }
    for (const double next : grid.steps_through(*segment)) {
      if (american) move_to(next);
      stepper.step(time - next, {.floor = {american ? &paid : nullptr}});
      time = next;
      if (american) observer.show_exercise(time, false, paid, values);
    }
  }
  if (observer.recorder != nullptr) {
    record(problem, grid, coordinates, values, paid, *observer.recorder);
  }

  PointReader reader(grid, 0, 0);
  if (american) reader.mind_exercise(values, paid);
  const Surface surface = reader.read(reader.is_exercised() ? paid : values);
  Reading reading{.price = surface.first.value, .boundary = reader.boundary()};
  if (american) {
    const double now = exercise.at(0, 0);
    reading.price = reader.is_exercised() ? now : std::max(reading.price, now);
  }
  if (!problem.greeks) return reading;

  // The equation in the assets' own prices gives theta.
  const Segment& first = segments.front();
  double theta =
      first.rate * reading.price - 0.5 * (coordinates.variance() * surface.first.curvature +
                                          coordinates.second_variance() * surface.second.curvature);
  for (std::size_t asset = 0; asset < 2; ++asset) {
    const auto [dx, dy] = coordinates.slopes_in(asset);
    const double slope = dx * surface.first.slope + dy * surface.second.slope;
    const double curvature = dx * dx * surface.first.curvature + 2 * dx * dy * surface.mixed +
                             dy * dy * surface.second.curvature;
    const BasketCoordinates::Exposure& exposure = coordinates.asset(asset);
    const double spot = exposure.underlying.spot();
    reading.asset_greeks.push_back({slope / spot, (curvature - slope) / (spot * spot)});
    theta -= slope * (first.rate - exposure.underlying.yield().rate_at(0) -
                      0.5 * exposure.volatility * exposure.volatility);
  }
  reading.greeks.theta = reader.is_exercised() ? 0 : theta;
  return reading;
}

}  // namespace variate::finite_difference::two_factor
