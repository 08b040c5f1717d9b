add_subdirectory(engine)
if(EMSCRIPTEN)
  return()
endif()

# These are built only on request. Being in the build lets clang-tidy read them.
add_executable(native_bench EXCLUDE_FROM_ALL)
variate_add_sources(native_bench "${CMAKE_CURRENT_SOURCE_DIR}/bench/native")
target_include_directories(native_bench PRIVATE bench)
target_link_libraries(native_bench PRIVATE variate)

find_library(VARIATE_QUANTLIB QuantLib)
if(VARIATE_QUANTLIB AND NOT VARIATE_SANITIZE)
  add_executable(quantlib_bench EXCLUDE_FROM_ALL bench/quantlib/quantlib.cpp)
  target_compile_features(quantlib_bench PRIVATE cxx_std_20)
  target_include_directories(quantlib_bench PRIVATE bench)
  target_link_libraries(quantlib_bench PRIVATE "${VARIATE_QUANTLIB}")
endif()

add_library(linted_only OBJECT EXCLUDE_FROM_ALL package/cpp/main.cpp)
variate_add_sources(linted_only "${CMAKE_CURRENT_SOURCE_DIR}/fuzz")
target_include_directories(linted_only PRIVATE "${PROJECT_SOURCE_DIR}/engine/src")
target_link_libraries(linted_only PRIVATE variate)
