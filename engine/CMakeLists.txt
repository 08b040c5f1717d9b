add_library(variate STATIC)
add_library(variate::variate ALIAS variate)
variate_add_sources(variate "${CMAKE_CURRENT_SOURCE_DIR}/src")
variate_use_headers(variate boost random/sobol.hpp)
target_include_directories(variate
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:include>
  PRIVATE src)

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/variate")
write_basic_package_version_file(variateConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(TARGETS variate EXPORT variate)
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT variate NAMESPACE variate:: FILE variateConfig.cmake DESTINATION "${package_folder}")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/variateConfigVersion.cmake" DESTINATION "${package_folder}")
