#include "pricers/fourier/inversion.hpp"

#include <algorithm>

// Sums Carr and Madan's integrand over the frequencies, less the proxy's if there is one, and adds
// the residues and the proxy's exact value. The Greeks are the same sum with one more factor each,
// so they converge more slowly than the price.

namespace variate::fourier {

using transform::Claim;

Inversion::Inversion(const LogReturn& log_return, const MertonProxy* proxy, const Rule& rule,
                     const RuleErrors& errors)
    : log_return_(log_return), proxy_(proxy), rule_(rule), errors_(errors) {}

int Inversion::nodes_above(double share) const {
  const double floor = errors_.envelope(rule_.node(0)) + std::log(share);
  int count = 8;
  while (count < rule_.points && !(errors_.envelope(rule_.node(count)) < floor)) count += count / 4;
  return std::min(count, rule_.points);
}

Complex Inversion::proxy_transform(Complex p) const {
  return proxy_ == nullptr ? Complex{} : proxy_->transform(p);
}

template <std::size_t size, class Transforms>
std::array<std::vector<double>, size> Inversion::sum(std::span<const Claim> claims,
                                                     const Transforms& transforms) const {
  // Blocks keep the memory small at any number of points.
  constexpr int block = 1 << 14;
  // The nodes after these are too small to change any digit.
  const int count = nodes_above(1e-22);
  std::array<std::vector<double>, size> totals;
  totals.fill(std::vector<double>(claims.size()));
  std::array<std::vector<Complex>, size> terms;
  for (int first = 0; first < count; first += block) {
    const int length = std::min(block, count - first);
    for (std::vector<Complex>& series : terms) series.resize(length);
    for (int offset = 0; offset < length; ++offset) {
      const std::array<Complex, size> at_node = transforms(rule_.node(first + offset));
      for (std::size_t series = 0; series < size; ++series) {
        terms[series][offset] = rule_.weight(first + offset) * at_node[series];
      }
    }
    for (std::size_t series = 0; series < size; ++series) {
      add_line_sums(terms[series], rule_.node(first), rule_.spacing, claims, totals[series]);
    }
  }
  return totals;
}

Inversion::Values Inversion::values(std::span<const Claim> claims) const {
  Values values;
  if (proxy_ == nullptr) {
    values.plain =
        sum<1>(claims, [&](Complex p) { return std::array{exp(log_return_.exponent(p))}; })[0];
    values.controlled = values.plain;
  } else {
    const auto sums = sum<2>(claims, [&](Complex p) {
      const Complex own = exp(log_return_.exponent(p));
      return std::array{own, own - proxy_->transform(p)};
    });
    values = {sums[0], sums[1]};
  }
  const double mass_left = 1 - proxy_transform(0).re;
  const double forward_left = 1 - proxy_transform(1).re;
  for (std::size_t index = 0; index < claims.size(); ++index) {
    const Claim& claim = claims[index];
    const double abscissa = claim.is_decided() ? -1 : rule_.abscissa();
    values.plain[index] += claim.residues(abscissa);
    values.controlled[index] += claim.residues(abscissa, mass_left, forward_left);
    if (proxy_ == nullptr) continue;
    for (const auto& part : proxy_->parts()) values.controlled[index] += part.value(claim);
  }
  return values;
}

// The factors of all but the first slope cancel the kernel's poles. They are then free of the
// aliasing that a control removes.
Inversion::BothSlopes Inversion::slopes(const Claim& claim) const {
  const auto sums = sum<5>({&claim, 1}, [&](Complex p) {
    const ExponentSlopes slopes = log_return_.with_slopes(p);
    const Complex own = exp(slopes.exponent);
    return std::array{p * (own - proxy_transform(p)), p * (p - 1) * own, slopes.time * own,
                      slopes.volatility * own, p * own};
  });
  const double abscissa = claim.is_decided() ? -1 : rule_.abscissa();
  double forward = sums[0][0] + claim.residues(abscissa, 0, 1 - proxy_transform(1).re);
  if (proxy_ != nullptr) {
    for (const auto& part : proxy_->parts()) forward += part.forward_slope(claim);
  }
  const double plain = sums[4][0] + claim.residues(abscissa, 0, 1);
  return {{plain, sums[1][0], sums[2][0], sums[3][0]},
          {forward, sums[1][0], sums[2][0], sums[3][0]}};
}

void Inversion::record(const Claim& claim, Recorder& recorder) const {
  constexpr int most_kept = 600;
  recorder.numbers["damping"] = rule_.damping;
  recorder.numbers["spacing"] = rule_.spacing;
  const int count = nodes_above(1e-3);
  const int stride = (count + most_kept - 1) / most_kept;
  for (int index = 0; index < count; index += stride) {
    const Complex p = rule_.node(index);
    const Complex factor = claim.is_decided()
                               ? Complex{}
                               : exp(-claim.log_strike * p) * claim.kernel(p) / std::numbers::pi;
    const double own = (exp(log_return_.exponent(p)) * factor).re;
    recorder.series["frequency"].push_back(p.im);
    recorder.series["integrand"].push_back(own);
    if (proxy_ == nullptr) continue;
    const double proxy = (proxy_->transform(p) * factor).re;
    recorder.series["proxy"].push_back(proxy);
    recorder.series["residual"].push_back(own - proxy);
  }
}

}  // namespace variate::fourier
