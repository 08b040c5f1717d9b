cmake_minimum_required(VERSION 3.20)
project(consumer LANGUAGES CXX)

if(VARIATE_CHECKOUT)
  add_subdirectory("${VARIATE_CHECKOUT}" variate)
else()
  find_package(variate REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE variate::variate)
