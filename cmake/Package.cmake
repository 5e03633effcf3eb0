# What `cmake --install` and CPack deliver. Nothing in it names the prefix, so it can be moved.
include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/tools/rdl)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/rdl)

install(TARGETS rdl EXPORT rdl)
install(TARGETS rdl-tool)
install(DIRECTORY include/rdl TYPE INCLUDE)
install(FILES ${generated}/rdl.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${generated}/rdl.bash RENAME rdl
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${generated}/rdl.fish DESTINATION ${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d)
install(DIRECTORY refdata rdf DESTINATION ${CMAKE_INSTALL_DATADIR}/rdlstore)
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md CONTRIBUTING.md LICENSE TYPE DOC)

install(EXPORT rdl NAMESPACE rdl:: FILE rdlConfig.cmake DESTINATION ${config_folder})
write_basic_package_version_file(rdlConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/rdlConfigVersion.cmake DESTINATION ${config_folder})

file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/rdl.pc.in rdl.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/rdl.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The rdlstore maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION database)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# These are loaded at run time, so shlibdeps cannot see them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libraptor2-0, libzip4, libxml2, libuchardet0, libmicrohttpd12, libxlsxwriter4")
include(CPack)
