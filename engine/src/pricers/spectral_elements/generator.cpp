#include "pricers/spectral_elements/generator.hpp"

#include <algorithm>

#include "math/normal.hpp"
#include "models/log_return.hpp"

namespace variate::spectral {
namespace {

/// Jumps much shorter than the gaps between nodes act as a diffusion.
double highest_rate(const ElementSpace& space) {
  double narrowest = HUGE_VAL;
  for (const Element& element : space.elements()) {
    if (element.width() > 0) narrowest = std::min(narrowest, element.width());
  }
  return 1e5 / narrowest;
}

/// Adds ∫ density(y)·l(j)(y) dy to each of the element's nodes, for a normal density.
int add_normal_weights(const Element& element, double mean, double deviation, double* row) {
  constexpr double reach = 9;
  const ReferenceElement& shape = element.shape();
  const double from = std::max((element.from - mean) / deviation, -reach);
  const double to = std::min((element.to - mean) / deviation, reach + deviation);
  if (from >= to) return 0;
  const int panels = static_cast<int>((to - from) * 4 / (element.degree + 1)) + 1;
  const double width = (to - from) / panels;
  for (int panel = 0; panel < panels; ++panel) {
    for (std::size_t point = 0; point < shape.gauss.nodes.size(); ++point) {
      const double z = from + width * (panel + shape.gauss.nodes[point]);
      const double weight = width * shape.gauss.weights[point] * normal_density(z);
      const Nodal basis = shape.basis((mean + deviation * z - element.from) / element.width());
      for (int node = 0; node <= element.degree; ++node)
        row[element.first + node] += weight * basis[node];
    }
  }
  return panels * (element.degree + 2);
}

}  // namespace

Generator::Generator(const ElementSpace& space, const Dynamics& dynamics, double spacing)
    : space_(space),
      measure_(levy_measure_of(dynamics, highest_rate(space), spacing)),
      jumps_(space.size()) {
  add_exponential_jumps(0);
  add_exponential_jumps(1);
  if (measure_.normal.intensity > 0) add_normal_jumps();
  const LogReturn yearly(dynamics, 1);
  const bool is_upwinded = has_finite_variation(dynamics);
  for (const Element& element : space.elements()) {
    const double frequency = 2 * element.degree / element.width();
    stable_speeds_.push_back(is_upwinded ? HUGE_VAL : -yearly.envelope({0, frequency}) / frequency);
  }
}

void Generator::add_exponential_jumps(int side) {
  const std::vector<Exponential>& terms = measure_.sides[side];
  if (terms.empty()) return;
  const std::vector<Element>& elements = space_.elements();
  // The lower element holds the test function of an upward jump, and the value of a downward one.
  const auto add_block = [&](const Element& lower, const Element& upper,
                             const std::vector<Nodal>& block) {
    for (int i = 0; i <= lower.degree; ++i) {
      for (int j = 0; j <= upper.degree; ++j) {
        (side == 0 ? jumps_[lower.first + i][upper.first + j]
                   : jumps_[upper.first + j][lower.first + i]) += block[i][j];
      }
    }
  };
  // ∫ e^(−rate·(x − from))·dl(i)(x), for each element and term. From the other end it is the mirror
  // image, with the sign changed.
  std::vector<std::vector<Nodal>> heads(elements.size());
  for (std::size_t index = 0; index < elements.size(); ++index) {
    const Element& element = elements[index];
    Modal total{};
    for (const auto& [rate, weight] : terms) {
      const Modal moments = exponential_moments(rate * element.width(), 2 * element.degree);
      for (int n = 0; n < 2 * element.degree; ++n) total[n] += weight * moments[n];
      heads[index].push_back(element.shape().slope_moments(moments));
      work_ += 60 * element.degree;
    }
    add_block(element, element, element.shape().self_interaction(total));
  }
  std::vector<Nodal> block;
  for (std::size_t low = 0; low < elements.size(); ++low) {
    for (std::size_t high = low + 1; high < elements.size(); ++high) {
      const Element& lower = elements[low];
      const Element& upper = elements[high];
      const double gap = upper.from - lower.to;
      block.assign(lower.degree + 1, {});
      // A value may grow as the price does, or faster, so a term lasts until it is far under ε.
      for (std::size_t term = 0; term < terms.size() && (terms[term].rate - 4) * gap < 45; ++term) {
        const double weight = terms[term].weight * std::exp(-terms[term].rate * gap);
        for (int i = 0; i <= lower.degree; ++i) {
          const double tail = -weight * heads[low][term][lower.degree - i];
          for (int j = 0; j <= upper.degree; ++j) block[i][j] += tail * heads[high][term][j];
        }
        work_ += 20 + (lower.degree + 1) * (upper.degree + 1);
      }
      add_block(lower, upper, block);
    }
  }
}

// The density is bounded, so its integral is taken at the nodes.
void Generator::add_normal_jumps() {
  const NormalJumps& jumps = measure_.normal;
  const double deviation = std::max(jumps.deviation, 1e-9);
  const std::vector<double>& places = space_.places();
  const int size = space_.size();
  for (int node = 0; node < size; ++node) {
    double* row = jumps_[node];
    const double mean = places[node] + jumps.mean;
    row[0] = normal_cdf((places.front() - mean) / deviation);
    row[size - 1] = normal_cdf((mean - places.back()) / deviation);
    for (const Element& element : space_.elements()) {
      work_ += (20 + 5 * element.degree) * add_normal_weights(element, mean, deviation, row);
    }
    double total = 0;
    for (int other = 0; other < size; ++other) {
      row[other] *= -jumps.intensity * space_.masses()[node];
      total += row[other];
    }
    row[node] -= total;
  }
}

Matrix Generator::implicit_step(double step, double rate, double carry) const {
  const int size = space_.size();
  Matrix matrix(size);
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j) matrix[i][j] = step * jumps_[i][j];
    matrix[i][i] += (1 + step * rate) * space_.masses()[i];
  }
  const double drift = carry + measure_.drift;
  for (std::size_t index = 0; index < space_.elements().size(); ++index) {
    const Element& element = space_.elements()[index];
    const ReferenceElement& shape = element.shape();
    // Across a jump in the value, this diffusion takes the drift from upwind.
    const double diffusion =
        element.width() > 0 ? measure_.variance / element.width()
                            : std::abs(drift - measure_.mean_jump) + measure_.unlisted_variation;
    // Where the drift rules, a continuous element's highest mode would travel upwind undamped.
    const double damping =
        element.degree * element.degree * std::max(std::abs(drift) - stable_speeds_[index], 0.0);
    for (int i = 0; i <= element.degree; ++i) {
      for (int j = 0; j <= element.degree; ++j) {
        double stiffness = 0;
        for (int node = 0; node <= element.degree; ++node) {
          stiffness += shape.weights[node] * shape.slopes[node][i] * shape.slopes[node][j];
        }
        const double of_top = shape.top_mode[i] * shape.weights[j] * shape.top_mode[j];
        matrix[element.first + i][element.first + j] +=
            step * (0.5 * diffusion * stiffness +
                    shape.weights[i] * (damping * of_top - drift * shape.slopes[i][j]));
      }
    }
  }
  return matrix;
}

}  // namespace variate::spectral
