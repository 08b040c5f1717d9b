#pragma once

#include <memory>

#include "pricers/monte_carlo/claims/price_track.hpp"

namespace variate::monte_carlo {

/// Something that pays on a block of paths: a contract, or a control.
class Claim {
 public:
  /// Keeps a reference to the timeline.
  Claim(const Problem& problem, const Timeline& timeline)
      : timeline_(timeline),
        last_(static_cast<int>(timeline.size()) - 1),
        track_(problem, timeline) {}
  virtual ~Claim() = default;

  /// Must be called on every date in turn.
  void observe(int date, const Paths& paths, Generator& generator) {
    if (date == 0) {
      values_.fill(0);
      stops_.fill(last_);
    }
    track_.follow(date, paths);
    update(date, paths, generator);
  }

  /// After the last date, what each path has paid, discounted to today.
  [[nodiscard]] const Lanes& values() const { return values_; }
  /// The date on which a path was exercised. Maturity until it has been.
  [[nodiscard]] int stop(int lane) const { return stops_[lane]; }

 protected:
  virtual void update(int date, const Paths& paths, Generator& generator) = 0;

  const Timeline& timeline_;
  int last_;
  PriceTrack track_;
  Lanes values_{};
  std::array<int, block_size> stops_{};
};

using ClaimPointer = std::unique_ptr<Claim>;

/// Any contract, held to maturity.
ClaimPointer held_claim(const Problem& problem, const Timeline& timeline);

ClaimPointer barrier_claim(const Problem& problem, const Timeline& timeline);
ClaimPointer lookback_claim(const Problem& problem, const Timeline& timeline);

}  // namespace variate::monte_carlo
