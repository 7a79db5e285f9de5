# Runs cargo, and defines ucycle::ucycle and ucycle::ucycle_static from what it makes.

find_program(UCYCLE_CARGO cargo DOC "Rust's build tool")
if(NOT UCYCLE_CARGO)
  message(FATAL_ERROR "cargo was not found. ucycle is written in Rust: install Rust, and put cargo "
                      "on the PATH or pass -DUCYCLE_CARGO=/path/to/cargo.")
endif()
cmake_path(GET UCYCLE_CARGO PARENT_PATH cargo_folder)
find_program(UCYCLE_RUSTC NAMES $ENV{RUSTC} rustc HINTS "${cargo_folder}" DOC "The Rust compiler" REQUIRED)
include("${CMAKE_CURRENT_LIST_DIR}/Platform.cmake")

set(cargo_env "${CMAKE_COMMAND}" -E env "RUSTC=${UCYCLE_RUSTC}")
set(linker_option "")
if(rust_target MATCHES "msvc")
  # Rust calls the linker itself there, whichever compiler drives it for C. Left alone, it finds Microsoft's.
  if(CMAKE_LINKER MATCHES "[Ll][Ii][Nn][Kk][^/]*$")
    set(linker_option "--config=target.${rust_target}.linker='${CMAKE_LINKER}'")
  endif()
elseif(NOT CMAKE_C_COMPILER_ARG1 MATCHES "^ *[^- ]") # as in CC="ccache gcc", which is not a single program
  set(linker_option "--config=target.${rust_target}.linker='${CMAKE_C_COMPILER}'")
endif()
# Cargo runs in the source folder, because it finds its configuration, such as vendored sources, from there. The target is
# always named, so that no setting of the user's can move its output.
set(cargo_options --locked ${linker_option})

# Panic messages name the source files of every crate, so the folders that hold them are renamed.
set(rust_flags ${rust_flag} "--remap-path-prefix=${PROJECT_SOURCE_DIR}=.")
if(DEFINED ENV{CARGO_HOME})
  list(APPEND rust_flags "--remap-path-prefix=$ENV{CARGO_HOME}=cargo")
elseif(DEFINED ENV{HOME})
  list(APPEND rust_flags "--remap-path-prefix=$ENV{HOME}/.cargo=cargo")
endif()
set(probe "${PROJECT_BINARY_DIR}/flags")
string(ASCII 31 separator)
list(JOIN rust_flags "${separator}" rust_flags)
file(WRITE "${probe}/our_flags.txt" "${rust_flags}")
file(WRITE "${probe}/Cargo.toml" "[package]\nname = 'flags'\nedition = '2024'\n[workspace]\n")
file(WRITE "${probe}/src/lib.rs" "")
configure_file(cmake/report_flags.rs "${probe}/build.rs" COPYONLY)
set(cargo "${CMAKE_COMMAND}" "-DPROBE=${probe}" -DTARGET=${rust_target} "-DLINKER_OPTION=${linker_option}"
          "-DCONFIGURED_FLAGS=$ENV{RUSTFLAGS}" -P "${CMAKE_CURRENT_LIST_DIR}/RunCargo.cmake" -- "${UCYCLE_CARGO}")
# The programs that run during the build are for the host, so they must not get the flags of another target.
set(host_cargo ${cargo_env} ${cargo})
if(NOT rust_target STREQUAL rust_host)
  set(host_cargo ${cargo_env} --unset=RUSTFLAGS --unset=CARGO_ENCODED_RUSTFLAGS "${UCYCLE_CARGO}")
endif()
set(release --release "$<$<CONFIG:Debug,RelWithDebInfo>:--config=profile.release.debug=true>")

# CMake takes these from LDFLAGS.
if(NOT rust_target MATCHES "msvc")
  separate_arguments(library_flags NATIVE_COMMAND "${CMAKE_SHARED_LINKER_FLAGS}")
  separate_arguments(command_flags NATIVE_COMMAND "${CMAKE_EXE_LINKER_FLAGS}")
  list(TRANSFORM library_flags PREPEND -Clink-arg=)
  list(TRANSFORM command_flags PREPEND -Clink-arg=)
endif()
set(link_options "")
if(unwinder)
  file(WRITE "${PROJECT_BINARY_DIR}/unwinder/libgcc_s.so" "INPUT(\"${unwinder}\")\n")
  list(APPEND link_options "-Lnative=${PROJECT_BINARY_DIR}/unwinder")
endif()
if(CMAKE_C_COMPILER_TARGET AND CMAKE_C_COMPILER_ID MATCHES "Clang" AND NOT rust_target MATCHES "msvc")
  list(APPEND link_options "-Clink-arg=--target=${CMAKE_C_COMPILER_TARGET}")
endif()
if(CMAKE_SYSROOT AND NOT rust_target MATCHES "msvc")
  list(APPEND link_options "-Clink-arg=--sysroot=${CMAKE_SYSROOT}")
endif()
if(rust_target MATCHES "apple")
  # Every release can stand in for the first.
  set(name_option "-Clink-arg=-Wl,-install_name,${soname},-compatibility_version,0.1.0,-current_version,${PROJECT_VERSION}")
  if(IS_DIRECTORY "${CMAKE_OSX_SYSROOT}")
    list(APPEND cargo_env "SDKROOT=${CMAKE_OSX_SYSROOT}")
  endif()
  if(CMAKE_OSX_DEPLOYMENT_TARGET)
    list(APPEND cargo_env "MACOSX_DEPLOYMENT_TARGET=${CMAKE_OSX_DEPLOYMENT_TARGET}")
  endif()
else()
  set(name_option "") # build.rs sets the SONAME
endif()

# Cargo knows when there is nothing to do, so it always runs.
set(cargo_out "${PROJECT_BINARY_DIR}/cargo/${rust_target}/release")
# Ninja must be told of every file that a command makes.
list(TRANSFORM import_name PREPEND "${cargo_out}/" OUTPUT_VARIABLE cargo_import)
add_custom_target(ucycle_cargo
  COMMAND ${cargo_env} UCYCLE_SONAME=${soname} ${cargo} rustc ${cargo_options} ${release} --target ${rust_target}
          --target-dir "${PROJECT_BINARY_DIR}/cargo" --lib --no-default-features --crate-type cdylib,staticlib
          -- ${link_options} ${library_flags} ${name_option}
  BYPRODUCTS "${cargo_out}/${cargo_shared}" "${cargo_out}/${cargo_static}" ${cargo_import}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" USES_TERMINAL VERBATIM COMMAND_EXPAND_LISTS)

set(library_dir "${PROJECT_BINARY_DIR}/lib")
file(MAKE_DIRECTORY "${library_dir}")
if(import_name)
  set(link_files ${import_name})
  set(make_links COMMAND "${CMAKE_COMMAND}" -E copy ${cargo_import} .)
else()
  set(link_files ${shared_link} ${cargo_shared})
  set(make_links COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared_name} ${shared_link}
                 COMMAND "${CMAKE_COMMAND}" -E create_symlink ${shared_link} ${cargo_shared})
endif()
list(TRANSFORM import_name PREPEND "${library_dir}/" OUTPUT_VARIABLE import_file)
add_custom_command(OUTPUT "${library_dir}/${shared_name}" ${import_file}
  COMMAND "${CMAKE_COMMAND}" -E copy "${cargo_out}/${cargo_shared}" ${shared_name} ${make_links}
  DEPENDS "${cargo_out}/${cargo_shared}"
  WORKING_DIRECTORY "${library_dir}" VERBATIM)

set(gnu_linker "")
if(cargo_shared MATCHES "[.]so$")
  execute_process(COMMAND "${CMAKE_C_COMPILER}" -print-prog-name=ld.bfd
    OUTPUT_VARIABLE gnu_linker OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT gnu_linker)
    set(gnu_linker "${CMAKE_LINKER}")
  endif()
endif()
add_custom_command(OUTPUT "${library_dir}/${cargo_static}"
  COMMAND "${CMAKE_COMMAND}" "-DFROM=${cargo_out}/${cargo_static}" -DTO=${cargo_static}
          "-DHEADER=${PROJECT_SOURCE_DIR}/include/ucycle.h" "-DLINKER=${gnu_linker}" "-DOBJCOPY=${CMAKE_OBJCOPY}"
          "-DAR=${CMAKE_AR}" "-DUNWINDER=${unwinder}" -P "${CMAKE_CURRENT_LIST_DIR}/HideRuntime.cmake"
  DEPENDS "${cargo_out}/${cargo_static}"
  WORKING_DIRECTORY "${library_dir}" VERBATIM)

add_custom_target(ucycle_libraries ALL DEPENDS "${library_dir}/${shared_name}" "${library_dir}/${cargo_static}")
add_dependencies(ucycle_libraries ucycle_cargo)

set(UCYCLE_SCOPE GLOBAL)
set(UCYCLE_LIBRARY_DIR "${library_dir}")
set(UCYCLE_SHARED_DIR "${library_dir}")
set(UCYCLE_INCLUDE_DIR "${PROJECT_SOURCE_DIR}/include")
configure_file(cmake/ucycleTargets.cmake.in ucycleTargets.cmake @ONLY)
include("${PROJECT_BINARY_DIR}/ucycleTargets.cmake")
add_dependencies(ucycle::ucycle ucycle_libraries)
add_dependencies(ucycle::ucycle_static ucycle_libraries)

if(UCYCLE_BUILD_COMMAND)
  # A folder of its own, or this build would overwrite the libraries. The manual's generator runs on the host.
  set(command_options ${cargo_options} ${release} --target-dir "${PROJECT_BINARY_DIR}/command" --features manual)
  set(command_file "${PROJECT_BINARY_DIR}/command/${rust_target}/release/ucycle${CMAKE_EXECUTABLE_SUFFIX}")
  add_custom_target(ucycle_command ALL
    COMMAND ${cargo_env} ${cargo} rustc ${command_options} --target ${rust_target} --bin ucycle
            -- ${link_options} ${command_flags}
    COMMAND ${host_cargo} run ${command_options} --target ${rust_host} --bin ucycle-manual
            -- "${PROJECT_BINARY_DIR}/manual"
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" USES_TERMINAL VERBATIM COMMAND_EXPAND_LISTS)
endif()
