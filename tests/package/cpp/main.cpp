#include <cstdio>
#include <variate/variate.hpp>

int main() try {
  const variate::Request request{
      .contract =
          variate::Vanilla{variate::Right::put, 50, 5.0 / 12, {variate::ExerciseStyle::american}},
      .market = {.spot = 50, .rate = 0.10},
      .model = variate::BlackScholes{0.40},
  };
  std::printf("%.4f\n", variate::price(request).price);
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
