#pragma once

#include "pricers/control/lattice_control.hpp"
#include "pricers/tree/mesh.hpp"

// Hull and White (1993): each node holds the option's value at representative values of the average
// or extreme, and a parent reads its children's by linear interpolation. For an extreme these are
// the levels of the nodes themselves, so that a centred tree without dividends interpolates
// exactly.

namespace variate::tree {

/// Today's value of an Asian or a lookback. Of the Greeks it has only a discrete lookback's theta,
/// which a bump would get wrong: the dates would stay on their steps.
NodeValue induct_with_path(const Mesh& mesh, const Tree& method, Recorder* recorder = nullptr);

}  // namespace variate::tree
