#pragma once

#include <memory>

#include "pricers/tree/claim.hpp"

// Compounds, choosers and forward starts. The first stage ends on the step nearest its date.

namespace variate::tree {

std::unique_ptr<Claim> make_two_stages(const Mesh& mesh);

}  // namespace variate::tree
