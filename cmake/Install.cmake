# What is installed. Every path in it is relative, so that the installed tree can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(FILES include/ucycle.h include/ucycle.hpp TYPE INCLUDE)
set(shared_dir LIBDIR)
if(import_name)
  set(shared_dir BINDIR) # where Windows looks for it
endif()
install(PROGRAMS "${library_dir}/${shared_name}" DESTINATION "${CMAKE_INSTALL_${shared_dir}}")
foreach(name IN LISTS link_files cargo_static)
  install(FILES "${library_dir}/${name}" TYPE LIB)
endforeach()

# The licences of the code that is linked in require these notices. The program that gathers them runs on the host.
set(notices "${PROJECT_BINARY_DIR}/THIRD-PARTY-NOTICES.txt")
add_custom_target(ucycle_notices ALL
  COMMAND ${host_cargo} run --quiet ${cargo_options} --package ucycle-notices
          --target ${rust_host} --target-dir "${PROJECT_BINARY_DIR}/notices"
          -- "${notices}" ${rust_target} --package=ucycle $<$<NOT:$<BOOL:${UCYCLE_BUILD_COMMAND}>>:--no-default-features>
  BYPRODUCTS "${notices}"
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" USES_TERMINAL VERBATIM COMMAND_EXPAND_LISTS)
install(FILES README.md CHANGELOG.md LICENSE "${notices}" TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/ucycle")
set(full_package_dir "${CMAKE_INSTALL_FULL_LIBDIR}/cmake/ucycle")
file(RELATIVE_PATH package_to_library "${full_package_dir}" "${CMAKE_INSTALL_FULL_LIBDIR}")
file(RELATIVE_PATH package_to_shared "${full_package_dir}" "${CMAKE_INSTALL_FULL_${shared_dir}}")
file(RELATIVE_PATH package_to_include "${full_package_dir}" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(cmake/ucycleConfig.cmake.in ucycleConfig.cmake @ONLY)
write_basic_package_version_file(ucycleConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
foreach(part Config ConfigVersion Targets)
  install(FILES "${PROJECT_BINARY_DIR}/ucycle${part}.cmake" DESTINATION "${package_dir}")
endforeach()

file(RELATIVE_PATH pkgconfig_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
list(JOIN system_libraries " " system_flags)
configure_file(cmake/ucycle.pc.in ucycle.pc @ONLY)
install(FILES "${PROJECT_BINARY_DIR}/ucycle.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

if(UCYCLE_BUILD_COMMAND)
  set(manual "${PROJECT_BINARY_DIR}/manual")
  install(PROGRAMS "${command_file}" TYPE BIN)
  install(DIRECTORY "${manual}/man1" TYPE MAN)
  install(FILES "${manual}/ucycle.bash" DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME ucycle)
  install(FILES "${manual}/_ucycle" DESTINATION "${CMAKE_INSTALL_DATADIR}/zsh/site-functions")
  install(FILES "${manual}/ucycle.fish" DESTINATION "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d")
endif()
