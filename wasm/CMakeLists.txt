add_executable(variate_wasm)
variate_add_sources(variate_wasm "${CMAKE_CURRENT_SOURCE_DIR}/bindings")
target_include_directories(variate_wasm PRIVATE "${PROJECT_SOURCE_DIR}/engine/src")
target_link_libraries(variate_wasm PRIVATE variate)

set(VARIATE_LINK_OPTIMISATION -O3 CACHE STRING "-O1 links in seconds, for development")
target_link_options(variate_wasm PRIVATE
  ${VARIATE_LINK_OPTIMISATION} --bind
  -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
  -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=1GB -sABORTING_MALLOC=0 -sTOTAL_STACK=2MB)
