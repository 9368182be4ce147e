# Installs the Python package. It runs at installation, since only then is the prefix known.
function(install_python_package source)
  get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}/" ABSOLUTE)
  cmake_path(APPEND prefix lib OUTPUT_VARIABLE libraries)

  # Take a folder that Python searches by itself, as in /usr/local, ~/.local or a virtual
  # environment. Otherwise take Debian's, which suits every version.
  set(destination "${libraries}/python3/dist-packages")
  find_program(python python3 HINTS "${prefix}/bin" /usr/bin NO_CACHE)
  if(python)
    execute_process(
      COMMAND "${python}" -c
              "import site; print(*site.getsitepackages(), site.getusersitepackages(), sep=';')"
      OUTPUT_VARIABLE searched OUTPUT_STRIP_TRAILING_WHITESPACE)
    foreach(folder IN LISTS searched)
      cmake_path(IS_PREFIX libraries "${folder}" is_in_prefix)
      if(is_in_prefix)
        set(destination "${folder}")
        break()
      endif()
    endforeach()
  endif()

  file(INSTALL "${source}" DESTINATION "${destination}" PATTERN __pycache__ EXCLUDE)
  set(CMAKE_INSTALL_MANIFEST_FILES "${CMAKE_INSTALL_MANIFEST_FILES}" PARENT_SCOPE)
endfunction()
