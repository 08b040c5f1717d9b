# In these folders, inlining and unrolling as -O3 does adds to the download and gains no speed that
# the benchmark can see. Lattices, random paths and the way in and out of a call gain from it.
set(variate_compact_folders
  study analytic control deterministic fourier convolution extremes boundary mesh adaptive
  spectral_elements monte_carlo controls two_factor variance greeks multilevel dual hedge calibration)

# Adds every .cpp file under a folder to a target. Each subfolder is compiled as one unit, which
# makes a cold build, and clang-tidy, several times faster.
function(variate_add_sources target folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
  target_sources(${target} PRIVATE ${sources})
  foreach(source IN LISTS sources)
    get_filename_component(directory "${source}" DIRECTORY)
    file(RELATIVE_PATH group "${PROJECT_SOURCE_DIR}" "${directory}")
    string(MAKE_C_IDENTIFIER "${group}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
    get_filename_component(name "${directory}" NAME)
    if(EMSCRIPTEN AND target STREQUAL "variate" AND name IN_LIST variate_compact_folders)
      set(unit "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_${group}_cxx.cxx")
      set_source_files_properties("${unit}" PROPERTIES
        COMPILE_OPTIONS "-mllvm;-inline-threshold=50;-fno-unroll-loops")
    endif()
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP CXX_EXTENSIONS OFF)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Without fused multiply-adds, a native build rounds as WebAssembly does.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow -ffp-contract=off -fno-math-errno)
endfunction()

# Shows a target one header-only library. Emscripten must not see the rest of the system's headers,
# so the library's folder alone is linked into the build.
function(variate_use_headers target folder header)
  find_path(VARIATE_${folder}_PARENT "${folder}/${header}" REQUIRED
    PATHS /usr/include /usr/local/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
  set(links "${PROJECT_BINARY_DIR}/third_party")
  file(MAKE_DIRECTORY "${links}")
  file(CREATE_LINK "${VARIATE_${folder}_PARENT}/${folder}" "${links}/${folder}" SYMBOLIC)
  target_include_directories(${target} SYSTEM PRIVATE "${links}")
endfunction()
