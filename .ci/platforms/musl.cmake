set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR x86_64)
set(CMAKE_C_COMPILER musl-gcc)
set(CMAKE_CROSSCOMPILING_EMULATOR env)
# That wrapper gives glibc's name for its target.
set(UCYCLE_RUST_TARGET x86_64-unknown-linux-musl CACHE STRING "")
