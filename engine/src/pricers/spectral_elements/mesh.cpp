#include "pricers/spectral_elements/mesh.hpp"

#include "pricers/spectral_elements/levy_measure.hpp"

// Elements widen geometrically away from the few places that need narrow ones. At a continuous
// barrier a pure jump model's value goes as a fractional power of the distance, so layers shrink
// into it, which keeps convergence exponential (Gui and Babuška, 1986).

namespace variate::spectral {
namespace {

constexpr std::array<int, levels> degrees{4, 5, 6, 7, 8, 9, 10, 12, 14};
constexpr std::array<int, levels> linear_multiples{1, 2, 3, 4, 6, 8, 12, 16, 24};
constexpr std::array<int, levels> american_multiples{2, 3, 5, 8, 13, 20, 32, 52, 84};
/// The value is only once differentiable at an exercise boundary, so high degrees gain nothing
/// there.
constexpr int boundary_degree = 4;

/// The widest element wanted at each place.
class Widths {
 public:
  explicit Widths(double growth) : growth_(growth) {}

  void limit(double from, double to, double width) {
    foci_.push_back({from, to, std::max(width, 1e-9)});
  }
  void limit(double x, double width) { limit(x, x, width); }

  [[nodiscard]] double at(double x) const {
    double least = HUGE_VAL;
    for (const auto& [from, to, width] : foci_) {
      least = std::min(least, width + growth_ * std::max({from - x, x - to, 0.0}));
    }
    return least;
  }

 private:
  struct Focus {
    double from;
    double to;
    double width;
  };

  double growth_;
  std::vector<Focus> foci_;
};

class Mesher {
 public:
  Mesher(const Problem& problem, const Landscape& landscape, int level, const Outcome& last);

  [[nodiscard]] std::vector<Element> elements() const;
  /// How many elements the distribution's peak crosses.
  [[nodiscard]] double peak_crossings() const {
    return landscape_.speed * problem_.maturity() / peak_width_;
  }

 private:
  /// Of the distribution over a time, but not far under its deviation.
  [[nodiscard]] double width_over(double time) const {
    return std::max(shrink_ * landscape_.smooth_width(time),
                    landscape_.deviation(time) / (2 * effort_));
  }
  [[nodiscard]] double width_at(double x) const { return std::min(smooth_.at(x), rough_.at(x)); }
  void resolve_peak();
  void separate_spike();
  void resolve_barriers();
  void resolve_normal_jumps(const NormalJumps& jumps);
  void resolve_boundary(const Outcome& last);
  void fill(double from, double to, std::vector<Element>& elements) const;
  void add_layers(double place, double side, std::vector<Element>& elements) const;

  const Problem& problem_;
  const Landscape& landscape_;
  int degree_;
  /// What each level does to a width that is already fine enough, and to a count that is not.
  double shrink_;
  double effort_;
  /// The width of the layer in which a diffusion meets a barrier against the drift.
  double layer_;
  double peak_width_ = 0;
  Widths smooth_;
  /// Where the value is rough, and a lower degree serves.
  Widths rough_;
  /// The places at which the price is stopped at once, each with the side that is alive.
  std::vector<std::array<double, 2>> walls_;
};

Mesher::Mesher(const Problem& problem, const Landscape& landscape, int level, const Outcome& last)
    : problem_(problem),
      landscape_(landscape),
      degree_(degrees[level]),
      shrink_(std::pow(0.92, level)),
      effort_(std::pow(1.6, level)),
      layer_(problem.dynamics.volatility
                 ? 2 * problem.dynamics.variance().rate_at(0) / (landscape.speed + 1e-9)
                 : 0),
      smooth_(0.7 * shrink_),
      rough_(0.7 * shrink_) {
  // A polynomial must follow the price, or a formula, over an element.
  smooth_.limit(problem.product.payoff.is_formula() ? landscape.low : 0, landscape.high,
                2.5 * shrink_);
  resolve_peak();
  separate_spike();
  resolve_barriers();
  if (const auto* jumps = problem.dynamics.jumps_of<NormalJumps>()) resolve_normal_jumps(*jumps);
  resolve_boundary(last);
}

// The error is the product of what the mesh misses of the value and of the distribution. So a spike
// in one needs only to be kept apart from the kinks and jumps in the other.
void Mesher::resolve_peak() {
  const double maturity = problem_.maturity();
  const double usual = width_over(maturity);
  double width = std::max(usual, shrink_ * landscape_.deviation(maturity) / 4);
  for (const Hazard& hazard : landscape_.hazards) {
    if (hazard.gap() * shrink_ >= 3 * width) continue;
    const double floor = landscape_.deviation(hazard.time) / (8 * effort_ * effort_);
    const double needed =
        std::max(shrink_ * std::max(hazard.gap() / 3, landscape_.smooth_width(hazard.time)), floor);
    const double reach =
        std::min(landscape_.speed * hazard.time, landscape_.peak_high - landscape_.peak_low);
    smooth_.limit(std::max(-reach, landscape_.peak_low), std::min(reach, landscape_.peak_high),
                  std::max(needed, reach / (3 * effort_)));
    if (hazard.time == maturity) width = std::min(width, needed);
  }
  peak_width_ = std::max(width, (landscape_.peak_high - landscape_.peak_low) / (3 * effort_));
  smooth_.limit(landscape_.peak_low, landscape_.peak_high, peak_width_);
  smooth_.limit(0, std::min(width_over(landscape_.first_date), shrink_));
  for (const double x : landscape_.payoff_breaks) smooth_.limit(x, std::min(usual, shrink_));
}

// Ripples run ahead of a jump that the drift carries. Each element damps them by about the same
// factor whatever its degree, so it takes ever more elements to keep them from a spike.
void Mesher::separate_spike() {
  const double path = landscape_.peak_high - landscape_.peak_low;
  for (const Hazard& hazard : landscape_.hazards) {
    const double gap = hazard.gap();
    if (!hazard.may_jump || hazard.time < problem_.maturity() || gap > 2 * path) continue;
    if (!(landscape_.unresolved_share(hazard.time, 30 / gap) > 1e-2)) continue;
    rough_.limit(landscape_.peak_low + std::min(hazard.offset, 0.0),
                 landscape_.peak_high + std::max(hazard.offset, 0.0),
                 std::max(gap / 3, path / 5) / effort_);
  }
}

void Mesher::resolve_barriers() {
  const Product& product = problem_.product;
  for (const double x : landscape_.barriers) {
    if (product.is_monitored_continuously()) {
      smooth_.limit(x, std::min(width_over(landscape_.shortest_period), shrink_));
      walls_.push_back({x, x < 0 ? 1.0 : -1.0});
      continue;
    }
    const double period = landscape_.observation_period;
    smooth_.limit(x, std::min(width_over(period), shrink_));
    // Between two dates the drift carries the value's jump this far, and pure jumps leave it sharp.
    const double carried = std::max(landscape_.speed * period, landscape_.deviation(period) / 30);
    rough_.limit(x, std::max(shrink_ * landscape_.smooth_width(period), carried / effort_));
    // Exercise would cut the troughs off ripples about the jump, and keep their crests.
    if (product.is_american()) rough_.limit(x, width_over(period / 64) / effort_);
    if (landscape_.exercise_lead < period)
      rough_.limit(x, width_over(std::max(landscape_.exercise_lead, 1e-12)));
  }
  const double after_dividend =
      width_over(std::min(landscape_.observation_period, landscape_.first_date));
  for (const double x : landscape_.dividend_breaks) {
    if (landscape_.chance_to_reach(x) > 1e-4 / effort_)
      smooth_.limit(x, std::min(after_dividend, shrink_));
  }
  // An American may stop for ever on a kink or a jump of a formula.
  if (product.is_american() && product.payoff.is_formula()) {
    for (const double x : landscape_.payoff_breaks) {
      const auto paid = [&](double move) {
        return product.payoff(problem_.market.spot * std::exp(x + move));
      };
      if (paid(-1e-7) + paid(1e-7) - 2 * paid(0) > 0 &&
          std::abs(paid(1e-7) - paid(-1e-7)) < 1e-4 * problem_.scale())
        continue;
      for (const double side : {-1.0, 1.0}) walls_.push_back({x, side});
    }
  }
  for (const auto& [x, side] : walls_) {
    const double width = shrink_ * std::max(layer_, std::abs(x) / 3);
    smooth_.limit(x, width);
    smooth_.limit(0, width);
  }
}

// Jumps of nearly one size repeat each feature of the value and the distribution that far away.
void Mesher::resolve_normal_jumps(const NormalJumps& jumps) {
  if (jumps.intensity == 0) return;
  const double maturity = problem_.maturity();
  const double blur =
      std::hypot(jumps.deviation, std::sqrt(problem_.dynamics.variance().total(maturity)));
  const double reach = 3 * landscape_.deviation(maturity) + 2 * std::abs(jumps.mean);
  smooth_.limit(-reach, reach, shrink_ * std::max(3 * blur, reach / 10));
  for (const std::vector<double>* places : {&landscape_.barriers, &landscape_.payoff_breaks}) {
    for (const double x : *places)
      smooth_.limit(x - jumps.mean, std::max(2 * shrink_ * jumps.deviation, blur / effort_));
  }
}

// The error is the square of the width, weighted by the time that the boundary spends there and the
// chance of meeting it. For a given count, it is least where the width is that weight's inverse
// cube root.
void Mesher::resolve_boundary(const Outcome& last) {
  const auto density = [&](const Visit& visit) {
    const double chance = landscape_.chance_to_reach(std::clamp(0.0, visit.from, visit.to));
    return std::cbrt(visit.share * chance / (visit.to - visit.from));
  };
  double total = 0;
  for (const Visit& visit : last.visits) {
    if (visit.share > 0) total += density(visit) * (visit.to - visit.from);
  }
  const double finest = problem_.product.is_american()
                            ? 0
                            : shrink_ * landscape_.smooth_width(landscape_.shortest_period);
  for (const Visit& visit : last.visits) {
    if (visit.share == 0 || density(visit) == 0) continue;
    (4 * finest > landscape_.deviation(landscape_.shortest_period) ? smooth_ : rough_)
        .limit(visit.from, visit.to, std::max(total / (3 * effort_ * density(visit)), finest));
  }
  smooth_.limit(0, std::max(shrink_ * last.boundary_distance / 2,
                            landscape_.deviation(problem_.maturity()) / std::pow(effort_, 3)));
}

void Mesher::fill(double from, double to, std::vector<Element>& elements) const {
  constexpr double parts = 8;
  std::vector<double> marks{from};
  while (marks.back() < to) marks.push_back(marks.back() + width_at(marks.back()) / parts);
  const double last = marks[marks.size() - 2];
  const double length = static_cast<double>(marks.size() - 2) + (to - last) / (marks.back() - last);
  const int count = static_cast<int>(std::ceil(length / parts));
  for (int index = 1; index <= count; ++index) {
    double end = to;
    if (index < count) {
      const double place = length * index / count;
      const auto mark = static_cast<std::size_t>(place);
      end = marks[mark] + (place - mark) * (marks[mark + 1] - marks[mark]);
    }
    const double middle = 0.5 * (from + end);
    const int degree =
        static_cast<int>(std::ceil(degree_ * std::sqrt(width_at(middle) / smooth_.at(middle))));
    elements.push_back({from, end, std::clamp(degree, boundary_degree, degree_)});
    from = end;
  }
}

void Mesher::add_layers(double place, double side, std::vector<Element>& elements) const {
  for (int layer = 1; layer <= degree_ + 2; ++layer) {
    const auto touches = [&](const Element& element) {
      return (side > 0 ? element.from : element.to) == place;
    };
    const auto outer = std::find_if(elements.begin(), elements.end(), touches);
    if (outer == elements.end() || outer->width() < std::max(layer_, 1e-10)) return;
    const double cut = place + side * outer->width() / 4;
    const int degree = layer_ > 0 ? degree_ : std::max(degree_ - 3 * layer / 5, 2);
    (side > 0 ? outer->from : outer->to) = cut;
    elements.insert(side > 0 ? outer : outer + 1,
                    {std::min(place, cut), std::max(place, cut), degree});
  }
}

std::vector<Element> Mesher::elements() const {
  std::vector<double> edges = landscape_.barriers;
  const auto add_edge = [&](double x, double least_gap) {
    const auto is_near = [&](double edge) { return std::abs(edge - x) <= least_gap; };
    if (x >= landscape_.low && x <= landscape_.high &&
        std::none_of(edges.begin(), edges.end(), is_near))
      edges.push_back(x);
  };
  add_edge(landscape_.low, 0);
  add_edge(landscape_.high, 0);
  for (const double x : landscape_.payoff_breaks) add_edge(x, 1e-7);
  for (const double x : landscape_.dividend_breaks) add_edge(x, 1e-4);
  std::sort(edges.begin(), edges.end());
  std::vector<Element> elements;
  for (std::size_t edge = 1; edge < edges.size(); ++edge)
    fill(edges[edge - 1], edges[edge], elements);
  for (const auto& [place, side] : walls_) add_layers(place, side, elements);
  return elements;
}

}  // namespace

Discretisation discretise(const Problem& problem, const Landscape& landscape, int level,
                          const Outcome& last) {
  const Mesher mesher(problem, landscape, level, last);
  const bool american = problem.product.is_american();
  // Growth at the rate, too, must be followed over a step.
  const double bends =
      mesher.peak_crossings() + std::abs(problem.underlying().rate().total(problem.maturity()));
  return {ElementSpace(mesher.elements(), has_finite_variation(problem.dynamics)),
          landscape.payoff_breaks, american ? 8 + bends : 2 + bends,
          (american ? american_multiples : linear_multiples)[level], 0.62 - 0.04 * level};
}

}  // namespace variate::spectral
