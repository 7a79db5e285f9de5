# What cpack makes: a relocatable archive, and on a system that has dpkg, a Debian package.

set(CPACK_GENERATOR TGZ)
find_program(UCYCLE_SHLIBDEPS dpkg-shlibdeps)
if(UCYCLE_SHLIBDEPS AND NOT CMAKE_CROSSCOMPILING)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_FILE_NAME "ucycle-${PROJECT_VERSION}-${rust_target}")
# Debian's format requires a maintainer with an address. A packager sets their own.
set(CPACK_PACKAGE_CONTACT "The ucycle contributors <ucycle@example.invalid>" CACHE STRING "The maintainer of the Debian package")
set(CPACK_PACKAGE_DESCRIPTION "ucycle finds the position of a string, subset, multiset or permutation in its
universal cycle, and the object at a position, without building the cycle.
This package has the C library, its headers and the command.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
file(WRITE "${PROJECT_BINARY_DIR}/debian/shlibs" "libucycle 0 ucycle (>= ${PROJECT_VERSION})\n")
file(WRITE "${PROJECT_BINARY_DIR}/debian/triggers" "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${PROJECT_BINARY_DIR}/debian/shlibs" "${PROJECT_BINARY_DIR}/debian/triggers")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_LIST_DIR}/DebianPolicy.cmake")
include(CPack)
