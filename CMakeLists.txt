cmake_minimum_required(VERSION 3.21)

# The version is written in Cargo.toml alone.
file(STRINGS Cargo.toml version REGEX "^version = " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS Cargo.toml)
project(ucycle VERSION ${version} DESCRIPTION "Rank and unrank universal cycles" LANGUAGES C)

option(UCYCLE_BUILD_COMMAND "Build the ucycle command, its manual and completions" ${PROJECT_IS_TOP_LEVEL})
option(UCYCLE_BUILD_TESTS "Build the C suite for ctest" ${PROJECT_IS_TOP_LEVEL})
option(UCYCLE_INSTALL "Install ucycle with this project" ${PROJECT_IS_TOP_LEVEL})
set(UCYCLE_RUST_TARGET "" CACHE STRING "The Rust target to build for. By default it follows the C toolchain")

include(cmake/Build.cmake)
if(UCYCLE_INSTALL)
  include(cmake/Install.cmake)
endif()
if(UCYCLE_INSTALL AND PROJECT_IS_TOP_LEVEL)
  include(cmake/Package.cmake)
endif()
if(UCYCLE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(c_tests)
endif()
