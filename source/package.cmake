# Installation, the library's CMake package, the Python package, and the Debian package.
include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/foilfem)

install(TARGETS foilfem)
set_target_properties(foilfem_library PROPERTIES EXPORT_NAME foilfem)
set_target_properties(foilfem_dependencies PROPERTIES EXPORT_NAME dependencies)
install(TARGETS foilfem_library foilfem_dependencies EXPORT foilfem_targets)
install(EXPORT foilfem_targets NAMESPACE foilfem:: FILE foilfemTargets.cmake
        DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/foilfem compat/foilfem TYPE INCLUDE)

# A header path that was released keeps working.
set(forwarding_folder ${CMAKE_CURRENT_BINARY_DIR}/forwarding/foilfem)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS moved_headers.txt)
file(STRINGS moved_headers.txt moves REGEX "^[^#]")
foreach(move ${moves})
  separate_arguments(move)
  list(POP_FRONT move old_path new_path)
  file(CONFIGURE OUTPUT ${forwarding_folder}/${old_path}
       CONTENT "#pragma once\n\n#include \"foilfem/${new_path}\"\n")
endforeach()
install(DIRECTORY ${forwarding_folder} TYPE INCLUDE)

install(DIRECTORY ${PROJECT_SOURCE_DIR}/prm ${PROJECT_SOURCE_DIR}/meshes data
        DESTINATION ${CMAKE_INSTALL_DATADIR}/foilfem PATTERN output EXCLUDE
        PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/doc TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
install(FILES debian_copyright TYPE DOC RENAME copyright)

configure_file(foilfemConfig.cmake.in foilfemConfig.cmake @ONLY)
write_basic_package_version_file(foilfemConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/foilfemConfig.cmake
              ${CMAKE_CURRENT_BINARY_DIR}/foilfemConfigVersion.cmake
        DESTINATION ${package_folder})

install(SCRIPT install_python.cmake
        CODE "install_python_package([[${CMAKE_CURRENT_SOURCE_DIR}/python/foilfem]])")

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The foilfem maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "libopenblas0-pthread, openmpi-bin, python3 (>= 3.9), python3-numpy")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA
    ${CMAKE_CURRENT_SOURCE_DIR}/debian/postinst ${CMAKE_CURRENT_SOURCE_DIR}/debian/prerm)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
# Only programs that link the library need these, and only the Python example needs SciPy.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libdeal.ii-dev, libfftw3-dev, libgmsh-dev, libhypre-dev, libmetis-dev, libmumps-dev, libmuparser-dev, libsuitesparse-dev, python3-scipy")
include(CPack)
