include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/popt)

install(TARGETS popt-extract popt-samples)
if(TARGET popt-imageio)
  install(TARGETS popt-imageio LIBRARY DESTINATION ${POPT_MODULE_DIR})
endif()
install(PROGRAMS scripts/convert-all.sh TYPE BIN RENAME popt-convert-all)
install(FILES packaging/popt-extract.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME popt-extract)
set(doc_dir ${CMAKE_INSTALL_DATADIR}/doc/popt-extract)
install(FILES README.md DESTINATION ${doc_dir})
install(FILES LICENSE DESTINATION ${doc_dir} RENAME copyright)
install(DIRECTORY docs examples DESTINATION ${doc_dir})

if(NOT CMAKE_CROSSCOMPILING)
  # The man page takes its options from --help, so the two cannot differ.
  add_custom_command(OUTPUT popt-extract.1
    COMMAND ${CMAKE_COMMAND} -DTOOL=$<TARGET_FILE:popt-extract> -DVERSION=${PROJECT_VERSION}
            -DTEMPLATE=${PROJECT_SOURCE_DIR}/packaging/popt-extract.1.in -P ${PROJECT_SOURCE_DIR}/cmake/man_page.cmake
    DEPENDS popt-extract packaging/popt-extract.1.in cmake/man_page.cmake VERBATIM)
  add_custom_target(man_page ALL DEPENDS popt-extract.1)
  install(FILES ${PROJECT_BINARY_DIR}/popt-extract.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

install(TARGETS popt_formats popt_lib popt_exporters EXPORT popt)
popt_install_headers(${CMAKE_INSTALL_INCLUDEDIR}/popt)
install(EXPORT popt NAMESPACE popt:: FILE targets.cmake DESTINATION ${package_dir})
write_basic_package_version_file(poptConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/poptConfig.cmake cmake/dependencies.cmake ${PROJECT_BINARY_DIR}/poptConfigVersion.cmake
        DESTINATION ${package_dir})

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()
set(CPACK_PACKAGE_NAME popt-extract)
set(CPACK_PACKAGE_CONTACT "The popt-extract authors")
set(CPACK_PACKAGE_DESCRIPTION "Extracts levels, models, sprites, skies, sounds and texts, renders views, and packs edits back into mods.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_GENERATOR DEB TGZ)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libfmt-dev, nlohmann-json3-dev, libpng-dev, zlib1g-dev, libtbb-dev, libxxhash-dev, libtinygltf-dev, libisal-dev, libmeshoptimizer-dev, libstb-dev, libsamplerate0-dev, libminizip-dev, libgif-dev, libtinyexr-dev")
include(CPack)
