cmake_minimum_required(VERSION 3.20)
project(ucycle LANGUAGES C)

find_program(UCYCLE_CARGO cargo REQUIRED)
set(library "${PROJECT_BINARY_DIR}/cargo/release/libucycle.so")
add_custom_target(ucycle_build ALL
  COMMAND "${UCYCLE_CARGO}" build --release --locked --lib --target-dir "${PROJECT_BINARY_DIR}/cargo"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  BYPRODUCTS "${library}"
  VERBATIM)

add_library(ucycle::ucycle SHARED IMPORTED)
set_target_properties(ucycle::ucycle PROPERTIES
  IMPORTED_LOCATION "${library}"
  IMPORTED_NO_SONAME TRUE
  INTERFACE_INCLUDE_DIRECTORIES "${PROJECT_SOURCE_DIR}/include")
add_dependencies(ucycle::ucycle ucycle_build)

enable_testing()
add_subdirectory(c_tests)
