#include "math/fft.hpp"

#include <numbers>

#include "math/fourier_series.hpp"
#include "support/support.hpp"

namespace variate::testing {
namespace {

Complex slow_transform(const std::vector<Complex>& signal, std::size_t frequency) {
  Complex sum;
  const std::size_t size = signal.size();
  for (std::size_t index = 0; index < size; ++index) {
    sum += signal[index] * unit_phase(-2 * std::numbers::pi * (index * frequency % size) / size);
  }
  return sum;
}

TEST_CASE("the complex transform is the defining sum, and its inverse undoes it") {
  Draws draws(1);
  for (std::size_t size = 1; size <= 512; size *= 2) {
    std::vector<Complex> signal(size);
    for (Complex& value : signal) value = {draws.uniform(-1, 1), draws.uniform(-1, 1)};
    std::vector<Complex> values = signal;
    FftPlan plan(size);
    plan.forward(values);
    for (std::size_t index = 0; index < size; ++index) {
      CHECK_LE(abs(values[index] - slow_transform(signal, index)), 1e-13);
    }
    plan.inverse(values);
    for (std::size_t index = 0; index < size; ++index) {
      CHECK_LE(abs(values[index] - signal[index]), 2e-15);
    }
  }
}

TEST_CASE("the real transform is the defining sum, and its inverse undoes it") {
  Draws draws(2);
  for (std::size_t size = 2; size <= 512; size *= 2) {
    std::vector<double> signal(size);
    for (double& value : signal) value = draws.uniform(-1, 1);
    const std::vector<Complex> widened(signal.begin(), signal.end());
    std::vector<Complex> spectrum(size / 2 + 1);
    RealFftPlan plan(size);
    plan.forward(signal, spectrum);
    for (std::size_t index = 0; index < spectrum.size(); ++index) {
      CHECK_LE(abs(spectrum[index] - slow_transform(widened, index)), 1e-13);
    }
    std::vector<double> restored(size);
    plan.inverse(spectrum, restored);
    for (std::size_t index = 0; index < size; ++index) {
      CHECK_NEAR(restored[index], signal[index], 2e-15);
    }
  }
}

TEST_CASE("a series summed at many angles by one FFT equals the sums one at a time") {
  Draws draws(4);
  std::vector<Complex> coefficients(1000);
  for (Complex& value : coefficients) value = unit_phase(draws.uniform(0, 7)) / 1000.0;
  std::vector<double> angles(300);
  for (double& angle : angles) angle = draws.uniform(-9, 9);
  const std::vector<Complex> sums = sum_fourier_series(coefficients, angles);
  for (std::size_t index = 0; index < angles.size(); ++index) {
    CHECK_LE(abs(sums[index] - sum_fourier_series(coefficients, {&angles[index], 1})[0]), 1e-13);
  }
}

TEST_CASE("a series of any length equals the sum of its terms") {
  Draws draws(5);
  const std::vector<double> angles{0, 1e-3, -0.7, 3.1, 8};
  std::vector<Complex> coefficients;
  std::vector<Complex> expected(angles.size());
  for (int term = 0; term < 40; ++term) {
    coefficients.push_back(unit_phase(draws.uniform(0, 7)) / 40.0);
    const std::vector<Complex> sums = sum_fourier_series(coefficients, angles);
    for (std::size_t index = 0; index < angles.size(); ++index) {
      expected[index] += coefficients.back() * unit_phase(-term * angles[index]);
      CHECK_LE(abs(sums[index] - expected[index]), 1e-14);
    }
  }
}

}  // namespace
}  // namespace variate::testing
