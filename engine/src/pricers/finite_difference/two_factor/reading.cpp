#include "pricers/finite_difference/two_factor/reading.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "pricers/finite_difference/interpolation.hpp"

namespace variate::finite_difference::two_factor {

void Observer::show_exercise(double time, bool is_date, const Plane& paid,
                             const Plane& held) const {
  if (!on_exercise) return;
  Plane gains = paid;
  for (int i = 0; i < gains.rows(); ++i) {
    for (int j = 0; j < gains.columns(); ++j) {
      gains[i][j] = paid[i][j] == 0 ? -HUGE_VAL : paid[i][j] - held[i][j];
    }
  }
  on_exercise(time, is_date, gains);
}

PointReader::PointReader(const TwoFactorGrid& grid, double first, double second)
    : grid_(grid),
      first_(first),
      second_(second),
      smooth_rows_{0, static_cast<int>(grid.first.size()) - 1} {
  for (const double kink : grid.kinks) {
    const auto row = static_cast<int>(std::lower_bound(grid.first.begin(), grid.first.end(), kink) -
                                      grid.first.begin());
    if (kink <= first && row < smooth_rows_.last) smooth_rows_.first = row;
    if (kink > first && row > smooth_rows_.first) {
      smooth_rows_.last = std::min(row, smooth_rows_.last);
    }
  }
  choose_stencils(widest_stencil);
}

void PointReader::choose_stencils(int count) {
  const auto around = [count](Numbers nodes, double point, RowRange range) {
    const int available = range.last + 1 - range.first;
    // A polynomial of high degree swings between nodes that are few and far apart.
    const int size = std::min(nodes.size() > 8 ? count : std::min(count, 4), available);
    return Stencil{
        std::clamp(cell_of(nodes, point) + 1 - size / 2, range.first, range.last + 1 - size), size};
  };
  rows_ = around(grid_.first, first_, smooth_rows_);
  columns_ = around(grid_.second, second_, {0, static_cast<int>(grid_.second.size()) - 1});
}

Surface PointReader::read(const Plane& values) const {
  std::array<std::array<double, widest_stencil>, 3> by_row{};
  for (int k = 0; k < rows_.count; ++k) {
    const Derivatives fit =
        polynomial_through(&grid_.second[columns_.start], values[rows_.start + k] + columns_.start,
                           columns_.count, second_);
    by_row[0][k] = fit.value;
    by_row[1][k] = fit.slope;
    by_row[2][k] = fit.curvature;
  }
  const auto across = [&](int order) {
    return polynomial_through(&grid_.first[rows_.start], by_row[order].data(), rows_.count, first_);
  };
  const Derivatives value = across(0);
  const Derivatives slope = across(1);
  return {value, {value.value, slope.value, across(2).value}, slope.slope};
}

void PointReader::mind_exercise(const Plane& values, const Plane& floor) {
  const auto share_exercised = [&] {
    int count = 0;
    for (int i = rows_.start; i < rows_.start + rows_.count; ++i) {
      for (int j = columns_.start; j < columns_.start + columns_.count; ++j) {
        count += values[i][j] <= floor[i][j] && floor[i][j] > 0 ? 1 : 0;
      }
    }
    return 1.0 * count / (rows_.count * columns_.count);
  };
  if (share_exercised() == 0) return;
  for (int i = rows_.start + 1; i + 1 < rows_.start + rows_.count; ++i) {
    for (int j = columns_.start + 1; j + 1 < columns_.start + columns_.count; ++j) {
      const auto excess = [&](int row, int column) {
        return values[row][column] - floor[row][column];
      };
      const double bend =
          std::max(excess(i - 1, j) + excess(i + 1, j), excess(i, j - 1) + excess(i, j + 1)) -
          2 * excess(i, j);
      boundary_.error = std::max(boundary_.error, 0.1 * bend);
    }
  }
  choose_stencils(2);
  is_exercised_ = share_exercised() == 1;
  choose_stencils(4);
  boundary_.is_beside = boundary_.error > 0 && share_exercised() > 0;
  if (!boundary_.is_beside) boundary_.error /= 2;
}

void record_surface(Recorder& recorder, const std::vector<double>& prices, const char* second_name,
                    const std::vector<double>& seconds,
                    const std::function<PictureNode(double, double)>& node_at) {
  recorder.series["price"] = prices;
  recorder.series[second_name] = seconds;
  std::vector<double>& values = recorder.series["value"];
  std::vector<double>& states = recorder.series["state"];
  for (const double second : seconds) {
    for (const double price : prices) {
      const PictureNode node = node_at(price, second);
      values.push_back(node.value);
      states.push_back(node.is_past_barrier ? 2 : node.is_exercised ? 1 : 0);
    }
  }
}

}  // namespace variate::finite_difference::two_factor
