add_library(test_main OBJECT)
variate_add_sources(test_main "${CMAKE_CURRENT_SOURCE_DIR}/support")
variate_use_headers(test_main doctest doctest.h)
target_link_libraries(test_main PRIVATE variate)
target_include_directories(test_main PRIVATE .)

# One program for each folder, so that they build and run side by side.
file(GLOB folders CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */*_test.cpp)
list(TRANSFORM folders REPLACE "/.*" "")
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  set(target ${folder}_tests)
  add_executable(${target})
  variate_add_sources(${target} "${CMAKE_CURRENT_SOURCE_DIR}/${folder}")
  variate_use_headers(${target} doctest doctest.h)
  target_include_directories(${target} PRIVATE . "${PROJECT_SOURCE_DIR}/engine/src")
  target_link_libraries(${target} PRIVATE variate test_main)
  # The time goes in the engine, so the tests themselves are compiled the quick way.
  target_compile_options(${target} PRIVATE -O0)
  target_compile_definitions(${target} PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
  if(EMSCRIPTEN)
    target_link_options(${target} PRIVATE -O1 -sSINGLE_FILE -sALLOW_MEMORY_GROWTH -sEXIT_RUNTIME -sTOTAL_STACK=2MB)
    # Debian's emcmake would run it with a flag that Node 20 has dropped.
    set_target_properties(${target} PROPERTIES CROSSCOMPILING_EMULATOR node)
  endif()
  add_test(NAME ${folder} COMMAND ${target})
endforeach()
target_compile_options(test_main PRIVATE -O0)

# Emscripten writes CommonJS, and the project's own package.json says that .js is a module.
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/package.json" "{ \"type\": \"commonjs\" }\n")
