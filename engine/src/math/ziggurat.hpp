#pragma once

#include <span>

#include "math/generator.hpp"

// Standard normal draws by Marsaglia and Tsang's (2000) ziggurat. Written here because the
// standard library's distributions differ between platforms, and are several times slower.

namespace variate {

double draw_normal(Generator& generator);

/// Fills an even number of places, two from each 64 bits.
void draw_normals(Generator& generator, std::span<double> normals);

}  // namespace variate
