#pragma once

// The whole public surface.

#include "variate/batch.hpp"
#include "variate/calibrate.hpp"
#include "variate/catalogue.hpp"
#include "variate/converge.hpp"
#include "variate/dates.hpp"
#include "variate/exercise_boundary.hpp"
#include "variate/input_error.hpp"
#include "variate/inside.hpp"
#include "variate/position.hpp"
#include "variate/price.hpp"
#include "variate/simulation.hpp"
