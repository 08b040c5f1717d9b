#pragma once

#include <array>
#include <string_view>

#include "variate/request.hpp"
#include "variate/result.hpp"

// The names that kinds and choices have in JSON and in messages, in the order of their declaration.
// Those of contracts and models stand beside their fields, in fields.hpp.

namespace variate {

template <class... Names>
constexpr auto name_list(Names... names) {
  return std::array<std::string_view, sizeof...(Names)>{names...};
}

template <class Type>
inline constexpr auto names_of = nullptr;

template <>
inline constexpr auto names_of<Method> = name_list("auto", "analytic", "tree", "finite-difference",
                                                   "monte-carlo", "fft", "convolution");

template <>
inline constexpr auto names_of<Right> = name_list("call", "put");
template <>
inline constexpr auto names_of<DigitalPayment> = name_list("cash", "asset");
template <>
inline constexpr auto names_of<BarrierType> = name_list("up-and-out", "up-and-in", "down-and-out",
                                                        "down-and-in");
template <>
inline constexpr auto names_of<DoubleBarrierType> = name_list("out", "in");
template <>
inline constexpr auto names_of<TouchPayment> = name_list("at-touch", "at-maturity", "if-untouched");
template <>
inline constexpr auto names_of<UnderlyingKind> = name_list("stock", "index", "currency", "futures");
template <>
inline constexpr auto names_of<Average> = name_list("arithmetic", "geometric");
template <>
inline constexpr auto names_of<Combine> = name_list("sum", "max", "min");
template <>
inline constexpr auto names_of<DividendModel> = name_list("escrowed", "forward", "spot");
template <>
inline constexpr auto names_of<Control> = name_list("none", "european", "per-step", "omberg",
                                                    "terminal", "static-hedge", "underlying",
                                                    "geometric", "black-scholes", "merton",
                                                    "normal", "delta-hedge", "conditional");
template <>
inline constexpr auto names_of<AnalyticFormula> = name_list("exact", "barone-adesi-whaley",
                                                            "omberg", "black", "hull-white-series",
                                                            "geske-johnson", "moment-matching");
template <>
inline constexpr auto names_of<Lattice> = name_list("crr", "crr-moments", "equal-probability",
                                                    "tian", "leisen-reimer", "trinomial",
                                                    "adaptive-mesh");
template <>
inline constexpr auto names_of<Scheme> = name_list("crank-nicolson", "implicit", "explicit",
                                                   "hopscotch");
template <>
inline constexpr auto names_of<Grid> = name_list("log", "price");
template <>
inline constexpr auto names_of<Sampling> = name_list("random", "stratified", "sobol", "tree",
                                                     "latin-hypercube");
template <>
inline constexpr auto names_of<PathScheme> = name_list("best", "euler", "milstein");
template <>
inline constexpr auto names_of<GreekEstimator> = name_list("bump", "pathwise", "likelihood-ratio");
template <>
inline constexpr auto names_of<Quadrature> = name_list("trapezoid", "simpson");
template <>
inline constexpr auto names_of<Interpolation> = name_list("linear", "cubic");
template <>
inline constexpr auto names_of<ErrorKind> = name_list("bound", "statistical");

template <class Type>
constexpr std::string_view name_of(const Type& value) {
  if constexpr (std::is_enum_v<Type>) {
    return names_of<Type>.at(static_cast<std::size_t>(value));
  } else {
    return names_of<Type>.at(value.index());
  }
}

}  // namespace variate
