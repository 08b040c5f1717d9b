#pragma once

#include "pricers/fourier/rule.hpp"

namespace variate::fourier {

/// Carr and Madan's (1999) sum for a set of claims, with the proxy as a control if there is one.
class Inversion {
 public:
  /// Keeps references to all but the rule. The proxy may be null.
  Inversion(const LogReturn& log_return, const MertonProxy* proxy, const Rule& rule,
            const RuleErrors& errors);

  struct Values {
    std::vector<double> plain;
    /// The plain values again if there is no proxy.
    std::vector<double> controlled;
  };
  [[nodiscard]] Values values(std::span<const transform::Claim> claims) const;
  struct BothSlopes {
    transform::Slopes plain;
    transform::Slopes controlled;
  };
  [[nodiscard]] BothSlopes slopes(const transform::Claim& claim) const;
  void record(const transform::Claim& claim, Recorder& recorder) const;

 private:
  /// Each claim's sum for each of the `size` transforms that `transforms(p)` gives.
  template <std::size_t size, class Transforms>
  std::array<std::vector<double>, size> sum(std::span<const transform::Claim> claims,
                                            const Transforms& transforms) const;
  /// The number of nodes before the transforms have fallen to `share` of their peak.
  [[nodiscard]] int nodes_above(double share) const;
  [[nodiscard]] Complex proxy_transform(Complex p) const;

  const LogReturn& log_return_;
  const MertonProxy* proxy_;
  Rule rule_;
  const RuleErrors& errors_;
};

}  // namespace variate::fourier
