# A script that runs the cargo command after `--`, with our flags added to the user's flags for the Rust TARGET.
#
# Cargo takes flags from one place only, so giving it ours would hide the user's, or be hidden by them. But it tells a
# build script which flags it chose. So the empty crate in the folder PROBE is checked first.

set(command "")
math(EXPR last "${CMAKE_ARGC} - 1")
foreach(index RANGE ${last})
  if(is_command)
    list(APPEND command "${CMAKE_ARGV${index}}")
  elseif(CMAKE_ARGV${index} STREQUAL "--")
    set(is_command TRUE)
  endif()
endforeach()
list(GET command 0 cargo)

# As CFLAGS do, the flags that were set when configuring last into the build.
if(CONFIGURED_FLAGS AND NOT DEFINED ENV{RUSTFLAGS})
  set(ENV{RUSTFLAGS} "${CONFIGURED_FLAGS}")
endif()

string(RANDOM name)
set(ENV{UCYCLE_FLAGS_FILE} "${PROBE}/${name}.txt")
execute_process(
  COMMAND "${cargo}" check --quiet ${LINKER_OPTION} --target ${TARGET} --manifest-path "${PROBE}/Cargo.toml"
          --target-dir "${PROBE}/target"
  COMMAND_ERROR_IS_FATAL ANY)
file(READ "$ENV{UCYCLE_FLAGS_FILE}" flags)
file(REMOVE "$ENV{UCYCLE_FLAGS_FILE}")

string(ASCII 31 separator)
file(READ "${PROBE}/our_flags.txt" our_flags)
if(NOT flags STREQUAL "")
  string(APPEND flags "${separator}")
endif()
set(ENV{CARGO_ENCODED_RUSTFLAGS} "${flags}${our_flags}")
execute_process(COMMAND ${command} COMMAND_ERROR_IS_FATAL ANY)
