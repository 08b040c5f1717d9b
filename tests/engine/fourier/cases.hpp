#pragma once

#include "support/support.hpp"

namespace variate::testing {

inline const VarianceGamma paper_gamma{0.1213, 0.1686, -0.1436};
inline const Heston paper_heston{0.0262, 1.49, 0.0671, 0.742, -0.571};
inline const Kou paper_kou{0.16, 1, 0.4, 10, 5};

/// A call of Chiu, Dai and Lin (2013), with its value by 25-digit integration.
struct PaperCall {
  Request request;
  double value;
};

inline const std::vector<PaperCall> paper_calls{
    {{Vanilla{Right::call, 100, 1.0 / 3}, {.spot = 100, .rate = 0.0}, paper_gamma}, 2.89915956699},
    {{Vanilla{Right::call, 100, 1.0 / 3}, {.spot = 100, .rate = 0.0}, paper_heston}, 3.74102239529},
    {{Vanilla{Right::call, 98, 0.5}, {.spot = 100, .rate = 0.05}, paper_kou}, 9.14731730394}};

inline const std::vector<Model> every_law{BlackScholes{0.3},
                                          Merton{0.2, 1, -0.2, 0.3},
                                          paper_kou,
                                          VarianceGamma{0.3, 0.2, -0.2},
                                          NormalInverseGaussian{8, -3, 0.5},
                                          Cgmy{1, 4, 9, 0.3},
                                          Cgmy{0.1, 4, 90, 1.4},
                                          paper_heston,
                                          Heston{0.03, 100, 0.07, 3, -0.6},
                                          Bates{0.03, 1.5, 0.07, 0.7, -0.6, 1, -0.1, 0.2}};

inline Result priced_by(const Request& request, const Method& method) {
  return price(by(request, method));
}

/// A vanilla, a cash digital or an asset digital.
inline Contract draw_european(Draws& draws, double strike, double maturity) {
  const int shape = draws.whole(0, 2);
  if (shape == 0) return Vanilla{draws.right(), strike, maturity};
  return Digital{draws.right(), strike, maturity,
                 shape == 1 ? DigitalPayment::cash : DigitalPayment::asset};
}

}  // namespace variate::testing
