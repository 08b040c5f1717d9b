add_library(variate STATIC)
add_library(variate::variate ALIAS variate)
variate_add_sources(variate "${CMAKE_CURRENT_SOURCE_DIR}/src")
variate_use_headers(variate boost random/sobol.hpp)
target_include_directories(variate
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE src)
