add_executable(variate_wasm)
variate_add_sources(variate_wasm "${CMAKE_CURRENT_SOURCE_DIR}/bindings")
target_include_directories(variate_wasm PRIVATE "${PROJECT_SOURCE_DIR}/engine/src")
target_link_libraries(variate_wasm PRIVATE variate)

set(VARIATE_LINK_OPTIMISATION -O3 CACHE STRING "-O1 links in seconds, for development")
set(optimisation ${VARIATE_LINK_OPTIMISATION})
# Above -O1 the link runs Binaryen, and some packages of Emscripten come with one too old for them.
if(NOT optimisation STREQUAL "-O1")
  include(CheckLinkerFlag)
  check_linker_flag(CXX "-O3;-msimd128;-fwasm-exceptions" VARIATE_BINARYEN_WORKS)
  if(NOT VARIATE_BINARYEN_WORKS)
    set(optimisation -O1)
    add_custom_command(TARGET variate_wasm POST_BUILD VERBATIM COMMAND "${CMAKE_COMMAND}" -E echo
      "This Emscripten cannot link at -O3, so the engine is linked at -O1. Its prices are the same,"
      "but it is larger. Set EM_BINARYEN_ROOT to a newer Binaryen, and delete build/wasm.")
  endif()
endif()
target_link_options(variate_wasm PRIVATE
  ${optimisation} --bind
  -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB -sABORTING_MALLOC=0 -sTOTAL_STACK=2MB)
