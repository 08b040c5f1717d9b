#pragma once

namespace variate {

/// The chance that two standard normals with this correlation are under `a` and `b`, which may be
/// infinite. Its absolute error is under 2e-15.
double bivariate_normal_cdf(double a, double b, double correlation);

}  // namespace variate
