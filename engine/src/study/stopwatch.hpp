#pragma once

#include <chrono>
#include <string>

#include "variate/input_error.hpp"

namespace variate {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  /// Each price limits its own work by a count. A series of them is limited by the clock, as soon
  /// as its pace shows that it would take minutes. The clock never changes a result.
  void refuse_long_series(const std::string& field, std::size_t done, std::size_t total) const {
    constexpr double trial = 10;
    constexpr double longest = 120;
    const double taken = seconds();
    if (taken < trial || taken * static_cast<double>(total) < longest * static_cast<double>(done))
      return;
    throw InputError(field, "These " + std::to_string(total) +
                                " prices would take over two minutes. Ask for fewer at a time, or "
                                "for a smaller size or a looser tolerance.");
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace variate
