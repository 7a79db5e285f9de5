# Runs cargo, and defines ucycle::ucycle and ucycle::ucycle_static from what it makes.

find_program(UCYCLE_CARGO cargo DOC "Rust's build tool")
if(NOT UCYCLE_CARGO)
  message(FATAL_ERROR "cargo was not found. ucycle is written in Rust: install Rust, and put cargo "
                      "on the PATH or pass -DUCYCLE_CARGO=/path/to/cargo.")
endif()
cmake_path(GET UCYCLE_CARGO PARENT_PATH cargo_folder)
find_program(UCYCLE_RUSTC rustc HINTS "${cargo_folder}" DOC "The Rust compiler" REQUIRED)

# No release breaks the ABI, so this does not follow the version.
set(soname libucycle.so.0)
set(shared_name libucycle.so.${PROJECT_VERSION})
set(cargo_out "${PROJECT_BINARY_DIR}/cargo/release")
set(library_dir "${PROJECT_BINARY_DIR}/lib")
set(cargo_options --release --locked --manifest-path "${PROJECT_SOURCE_DIR}/Cargo.toml")
file(MAKE_DIRECTORY "${library_dir}")

# What a static link needs changes with Rust's standard library, so rustc is asked.
file(WRITE "${PROJECT_BINARY_DIR}/probe/empty.rs" "")
execute_process(
  COMMAND "${UCYCLE_RUSTC}" --crate-type staticlib --print native-static-libs=libs.txt empty.rs
  WORKING_DIRECTORY "${PROJECT_BINARY_DIR}/probe"
  COMMAND_ERROR_IS_FATAL ANY)
file(READ "${PROJECT_BINARY_DIR}/probe/libs.txt" system_libraries)
file(REMOVE_RECURSE "${PROJECT_BINARY_DIR}/probe")
separate_arguments(system_libraries UNIX_COMMAND "${system_libraries}")
# The compiler adds these itself, and libgcc_s has no static form, so naming it would break -static.
list(REMOVE_ITEM system_libraries -lc -lgcc_s)

# Cargo knows when there is nothing to do, so it always runs.
add_custom_target(ucycle_cargo
  COMMAND "${UCYCLE_CARGO}" rustc ${cargo_options} --target-dir "${PROJECT_BINARY_DIR}/cargo"
          --lib --no-default-features --crate-type cdylib,staticlib --config profile.release.lto=true
          -- -C link-arg=-Wl,-soname,${soname}
  BYPRODUCTS "${cargo_out}/libucycle.so" "${cargo_out}/libucycle.a"
  USES_TERMINAL VERBATIM)

add_custom_command(OUTPUT "${library_dir}/${shared_name}"
  COMMAND "${CMAKE_COMMAND}" -E copy "${cargo_out}/libucycle.so" ${shared_name}
  COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared_name} ${soname}
  COMMAND "${CMAKE_COMMAND}" -E create_symlink ${soname} libucycle.so
  DEPENDS "${cargo_out}/libucycle.so"
  WORKING_DIRECTORY "${library_dir}" VERBATIM)

# Cargo's archive exports its copy of Rust's runtime, which clashes with any other Rust library's.
# So it is linked into one object, in which only our own functions stay visible.
file(READ "${PROJECT_SOURCE_DIR}/include/ucycle.h" header)
string(REGEX MATCHALL "ucycle_[a-z0-9_]+\\(" exports "${header}")
list(TRANSFORM exports REPLACE "(.*)\\(" "--undefined=\\1")
add_custom_command(OUTPUT "${library_dir}/libucycle.a"
  COMMAND "${CMAKE_LINKER}" -r --gc-sections --force-group-allocation ${exports}
          "${cargo_out}/libucycle.a" -o ucycle.o
  COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=ucycle_* --remove-section=.llvm* ucycle.o
  COMMAND "${CMAKE_AR}" rcs libucycle.a ucycle.o
  DEPENDS "${cargo_out}/libucycle.a"
  WORKING_DIRECTORY "${library_dir}" VERBATIM)

add_custom_target(ucycle_libraries ALL DEPENDS "${library_dir}/${shared_name}" "${library_dir}/libucycle.a")
add_dependencies(ucycle_libraries ucycle_cargo)

set(UCYCLE_SCOPE GLOBAL)
set(UCYCLE_LIBRARY_DIR "${library_dir}")
set(UCYCLE_INCLUDE_DIR "${PROJECT_SOURCE_DIR}/include")
configure_file(cmake/ucycleTargets.cmake.in ucycleTargets.cmake @ONLY)
include("${PROJECT_BINARY_DIR}/ucycleTargets.cmake")
add_dependencies(ucycle::ucycle ucycle_libraries)
add_dependencies(ucycle::ucycle_static ucycle_libraries)

if(UCYCLE_BUILD_COMMAND)
  # A folder of its own, or this build would overwrite the libraries with ones that have no SONAME.
  set(command_out "${PROJECT_BINARY_DIR}/command/release")
  add_custom_target(ucycle_command ALL
    COMMAND "${UCYCLE_CARGO}" build ${cargo_options} --target-dir "${PROJECT_BINARY_DIR}/command"
            --bins --features manual
    COMMAND "${command_out}/ucycle-manual" "${PROJECT_BINARY_DIR}/manual"
    USES_TERMINAL VERBATIM)
endif()
