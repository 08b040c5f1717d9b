#pragma once

#include <span>
#include <vector>

namespace variate {

/// A tridiagonal system whose first and last unknowns are given, factored once for many solves.
///
/// Every solve reads the two ends of `x` and writes the rest. The solves with a floor find the x
/// with min(A·x − right, x − floor) = 0, and need a diagonally dominant A with no positive entry
/// off its diagonal.
class Tridiagonal {
 public:
  struct Row {
    double lower;
    double diagonal;
    double upper;
  };
  enum class End { low, high };
  using Input = std::span<const double>;

  /// Starts a new matrix, and returns its rows to be filled in. The first and last are not read.
  std::span<Row> reset(std::size_t size);

  void solve(Input right, std::span<double> x);

  /// Brennan and Schwartz (1977): exact if the unknowns on the floor form one run from `end`.
  /// Takes the last solve's length of that run, or 0, and returns the new one. It does no
  /// arithmetic deep inside the run.
  int solve_with_floor_from(End end, int run, Input right, Input floor, std::span<double> x);

  /// Exact wherever the floor binds.
  void solve_with_floor(Input right, Input floor, std::span<double> x);

 private:
  /// out[j] = own[j]·source[j] + link[j]·out[j − step], for a step of +1 or −1.
  struct Recurrence {
    std::vector<double> own;
    std::vector<double> link;
    /// The weights of source[j − step] and out[j − 2·step], once out[j − step] is substituted.
    std::vector<double> next;
    std::vector<double> far_link;

    void resize(std::size_t size);
    template <int step>
    void look_ahead();
    /// Fills `count` entries, starting at `first`.
    template <int step>
    void run(const double* source, double* out, int first, int count) const;
  };

  /// Elimination toward one end, the near end, and then substitution away from it.
  struct Sweep {
    Recurrence elimination;
    Recurrence substitution;
    bool factored = false;
  };

  // `direction` is +1 when the near end is the low one, and −1 when it is the high one.
  template <int direction>
  const Sweep& eliminate(Input right, Input x, int count);
  template <int direction>
  void factor(Sweep& sweep) const;
  template <int direction>
  int sweep_from_run(int run, Input right, Input floor, std::span<double> x);
  template <int direction>
  void sweep_with_floor(Input right, Input floor, std::span<double> x);
  bool release_from_floor(Input right, Input floor, Input x);
  void solve_with_held_rows(Input right, Input floor, std::span<double> x);

  std::vector<Row> rows_;
  Sweep from_low_;
  Sweep from_high_;
  std::vector<double> reduced_;
  std::vector<double> scratch_;
  std::vector<char> on_floor_;
};

}  // namespace variate
