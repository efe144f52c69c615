# Installation, and the .deb. Every installed file finds the others by relative paths.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/thintrace)

install(TARGETS thintrace_shared thintrace_static EXPORT thintrace)
install(DIRECTORY engine/include/ TYPE INCLUDE)
install(EXPORT thintrace NAMESPACE thintrace:: FILE thintrace-config.cmake DESTINATION ${package_folder})
write_basic_package_version_file(thintrace-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/thintrace-config-version.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH headers ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(WRITE ${PROJECT_BINARY_DIR}/thintrace.pc "libdir=\${pcfiledir}/..
includedir=\${libdir}/${headers}

Name: thintrace
Description: ${PROJECT_DESCRIPTION}
Version: ${PROJECT_VERSION}
Cflags: -I\${includedir}
Libs: -L\${libdir} -lthintrace
Libs.private: ${THINTRACE_STATIC_NEEDS}-lpthread -lm
")
install(FILES ${PROJECT_BINARY_DIR}/thintrace.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(THINTRACE_PROGRAM)
  install(TARGETS thintrace)
  install(DIRECTORY configs examples DESTINATION ${CMAKE_INSTALL_DATADIR}/thintrace USE_SOURCE_PERMISSIONS)
  install(FILES plots/figure.gp DESTINATION ${CMAKE_INSTALL_DATADIR}/thintrace/plots)
  install(FILES docs/thintrace.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES scripts/thintrace.bash RENAME thintrace
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(DIRECTORY docs/ DESTINATION ${CMAKE_INSTALL_DOCDIR} FILES_MATCHING PATTERN *.md)
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The thintrace project")
set(CPACK_PACKAGE_DESCRIPTION
    "A C library, command line and benchmarking harness for the space and time
of dynamic-programming traceback.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "hyperfine (>= 1.14), valgrind, gnuplot-nox | gnuplot, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "slurm-client, graphviz")
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
include(CPack)
