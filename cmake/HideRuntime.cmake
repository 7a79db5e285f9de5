# A script that copies the archive FROM to TO.
#
# Cargo's archive exports its copy of Rust's runtime, which can clash with another Rust library's. So where
# GNU's linker reads it, it is first linked into one object in which only the functions of HEADER stay visible.
# That object also takes in the archive UNWINDER, if one is given.

file(READ "${HEADER}" header)
string(REGEX MATCHALL "ucycle_[a-z0-9_]+\\(" exports "${header}")
list(TRANSFORM exports REPLACE "(.*)\\(" "--undefined=\\1")

macro(attempt)
  if(NOT failed)
    execute_process(COMMAND ${ARGN} RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
  endif()
endmacro()

file(REMOVE "${TO}")
if(NOT LINKER)
  set(failed TRUE)
endif()
attempt("${LINKER}" -r --gc-sections --force-group-allocation ${exports} "${FROM}" ${UNWINDER} -o ucycle.o)
# The linker leaves the weak references of the code that it dropped, but as strong ones, which another library would then
# have to meet. They are all to the C library, whose names start with a small letter.
attempt("${OBJCOPY}" --wildcard --keep-global-symbol=ucycle_* --keep-symbol=ucycle_* --strip-unneeded-symbol=[a-z]*
        --remove-section=.llvm* ucycle.o)
attempt("${AR}" rcs "${TO}" ucycle.o)
if(failed)
  message(STATUS "ucycle: these tools cannot hide Rust's runtime, so the static library exports it")
  file(COPY_FILE "${FROM}" "${TO}")
endif()
