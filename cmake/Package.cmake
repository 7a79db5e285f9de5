# What cpack makes: a relocatable archive, and on a system that has dpkg, a Debian package.

set(CPACK_GENERATOR TGZ)
find_program(UCYCLE_SHLIBDEPS dpkg-shlibdeps)
if(UCYCLE_SHLIBDEPS AND NOT CMAKE_CROSSCOMPILING)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_FILE_NAME "ucycle-${PROJECT_VERSION}-${rust_target}")
# Debian's format requires a maintainer. A packager sets their own.
set(CPACK_PACKAGE_CONTACT "The ucycle contributors" CACHE STRING "The maintainer of the Debian package")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
