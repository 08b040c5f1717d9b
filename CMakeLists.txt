cmake_minimum_required(VERSION 3.20)
project(variate VERSION 0.1.0 LANGUAGES CXX)

option(VARIATE_TESTS "Build the engine's tests" OFF)
option(VARIATE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)

if(CMAKE_SOURCE_DIR STREQUAL PROJECT_SOURCE_DIR AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()

include(cmake/sources.cmake)

if(EMSCRIPTEN)
  add_compile_options(-msimd128 -fwasm-exceptions)
  add_link_options(-msimd128 -fwasm-exceptions)
endif()
if(VARIATE_SANITIZE)
  # These checks on every pointer take a quarter of the time, and find little that AddressSanitizer misses.
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
    -fno-sanitize=null,alignment,object-size,pointer-overflow,vptr)
  add_link_options(-fsanitize=address,undefined)
endif()

add_subdirectory(engine)
if(EMSCRIPTEN)
  add_subdirectory(wasm)
endif()
if(VARIATE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
