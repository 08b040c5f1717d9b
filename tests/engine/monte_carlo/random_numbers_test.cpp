#include <array>
#include <set>
#include <vector>

#include "math/distributions.hpp"
#include "math/normal.hpp"
#include "math/quantiles.hpp"
#include "math/sobol.hpp"
#include "math/ziggurat.hpp"
#include "support/support.hpp"

using namespace variate;

namespace {

/// Checks a distribution's mean to four standard errors, and its variance to a tenth.
template <class Draw>
void check_mean_and_variance(const Draw& draw, double mean, double variance) {
  constexpr int count = 40000;
  double sum = 0;
  double squares = 0;
  for (int index = 0; index < count; ++index) {
    const double deviation = draw() - mean;
    sum += deviation;
    squares += deviation * deviation;
  }
  CHECK_NEAR(sum / count, 0, 4 * std::sqrt(variance / count));
  CHECK_NEAR(squares / count, variance, 0.1 * variance);
}

}  // namespace

TEST_CASE("The ziggurat's draws fall as a normal's do, tails included") {
  Generator generator(0);
  std::vector<double> normals(1 << 21);
  draw_normals(generator, normals);
  for (const double level : {-4.1, -3.0, -1.0, 0.0, 0.05, 2.0, 4.1}) {
    double below = 0;
    for (const double normal : normals) below += normal < level ? 1 : 0;
    const double expected = normal_cdf(level) * normals.size();
    CHECK_NEAR(below, expected, 4 * std::sqrt(expected * normal_cdf(-level)));
  }
}

TEST_CASE("Draws in bulk are those made two at a time, and leave the stream in the same place") {
  Generator whole(3);
  Generator piecemeal(3);
  std::vector<double> normals(20006);
  std::vector<double> expected(normals.size());
  draw_normals(whole, normals);
  for (std::size_t index = 0; index < expected.size(); index += 2) {
    draw_normals(piecemeal, std::span(&expected[index], 2));
  }
  CHECK(normals == expected);
  CHECK_EQ(whole.bits(), piecemeal.bits());
}

TEST_CASE("The inverse normal undoes the distribution function, singly and in bulk") {
  std::vector<double> points;
  std::vector<double> values;
  for (int step = 0; step < 402; ++step) {
    points.push_back(3 - 0.09 * step);
    values.push_back(normal_cdf(points.back()));
    CHECK_NEAR(inverse_normal_cdf(values.back()), points.back(), 1e-13);
  }
  invert_normal_cdf(values);
  for (std::size_t index = 0; index < points.size(); ++index) {
    CHECK_NEAR(values[index], points[index], 1e-13);
  }
}

TEST_CASE("Student's 97.5% points are those of the tables") {
  CHECK_NEAR(student_95(1), 12.7062, 4e-4);
  CHECK_NEAR(student_95(5), 2.5706, 4e-4);
  CHECK_NEAR(student_95(30), 2.0423, 4e-4);
}

TEST_CASE("Scrambled Sobol points fill every interval, and the first two dimensions every square") {
  constexpr int count = 1024;
  const auto coordinates = [](int dimension) {
    const SobolCoordinate coordinate(dimension, Generator(dimension));
    std::vector<double> values;
    std::array<double, SobolCoordinate::copies> copies{};
    for (int index = 0; index < count; ++index) {
      coordinate.fill(index, copies);
      values.push_back(copies[5]);
    }
    return values;
  };
  const auto cells_filled = [](const std::vector<double>& x, const std::vector<double>& y,
                               int columns, int rows) {
    std::set<int> cells;
    for (int index = 0; index < count; ++index) {
      cells.insert(static_cast<int>(x[index] * columns) * rows + static_cast<int>(y[index] * rows));
    }
    return static_cast<int>(cells.size());
  };
  const std::vector<double> first = coordinates(0);
  CHECK_EQ(cells_filled(first, coordinates(1), 32, 32), count);
  for (int dimension = 1; dimension < sobol_dimensions; ++dimension) {
    const std::vector<double> values = coordinates(dimension);
    CHECK_EQ(cells_filled(first, values, 1, count), count);
    CHECK_EQ(cells_filled(first, values, 4, 4), 16);
  }
}

TEST_CASE("Gamma, inverse Gaussian and Poisson draws have their moments") {
  Generator generator(1);
  for (const double size : {0.3, 1.0, 7.5, 2000.0}) {
    const PoissonCounts counts(size);
    check_mean_and_variance([&] { return counts.draw(generator); }, size, size);
    check_mean_and_variance([&] { return draw_gamma(size, generator); }, size, size);
    check_mean_and_variance([&] { return draw_inverse_gaussian(0.3 / size, generator); }, 1,
                            0.3 / size);
  }
  CHECK_EQ(PoissonCounts(0).draw(generator), 0);
}

TEST_CASE("Rejections do not put two streams out of step") {
  Generator one(2);
  Generator other(2);
  for (int draw = 0; draw < 1000; ++draw) {
    draw_gamma(0.1, one);
    draw_gamma(30, other);
  }
  CHECK_EQ(one.bits(), other.bits());
}
