# A script that cpack runs on the installed files. It makes those of the Debian package follow Debian's policy.

if(NOT CPACK_GENERATOR STREQUAL "DEB")
  return()
endif()
set(prefix "${CPACK_TEMPORARY_DIRECTORY}/usr")
set(docs "${prefix}/share/doc/ucycle")

file(GLOB_RECURSE libraries "${prefix}/libucycle.so.${CPACK_PACKAGE_VERSION}")
file(GLOB commands "${prefix}/bin/*")
execute_process(COMMAND strip --strip-unneeded --remove-section=.comment ${libraries} ${commands} COMMAND_ERROR_IS_FATAL ANY)
file(CHMOD ${libraries} PERMISSIONS OWNER_READ OWNER_WRITE GROUP_READ WORLD_READ)

if(EXISTS "${prefix}/share/zsh/site-functions")
  file(RENAME "${prefix}/share/zsh/site-functions" "${prefix}/share/zsh/vendor-completions")
endif()

file(RENAME "${docs}/LICENSE" "${docs}/copyright")
file(APPEND "${docs}/copyright" "\nThe notices of the code that is linked in are in THIRD-PARTY-NOTICES.txt.\n")
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${docs}/changelog" "ucycle (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
  "  * CHANGELOG.md lists the changes.\n\n -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
file(GLOB manual_pages "${prefix}/share/man/man1/*")
execute_process(COMMAND gzip --best --no-name "${docs}/changelog" ${manual_pages} COMMAND_ERROR_IS_FATAL ANY)
