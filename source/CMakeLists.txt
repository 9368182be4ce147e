find_package(deal.II 9.4 REQUIRED HINTS ${DEAL_II_DIR} $ENV{DEAL_II_DIR})
include(library_checks.cmake)
check_deal_ii()
if(NOT TARGET ${DEAL_II_TARGET_RELEASE})  # from 9.5 on, finding it has done this
  include(${DEAL_II_TARGET_CONFIG})
endif()
if(CMAKE_BUILD_TYPE STREQUAL Debug AND DEAL_II_BUILD_TYPE MATCHES Debug)
  set(flavour DEBUG)
else()
  set(flavour RELEASE)
endif()

# What every file may see. It is up to each file to keep deal.II's headers out. From 9.5 on, its
# target brings the folders and definitions, and those variables are empty.
add_library(foilfem_dependencies INTERFACE)
target_include_directories(foilfem_dependencies INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# Inner headers lie beside their sources, and are not installed.
target_include_directories(foilfem_dependencies INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
# Released headers that the program itself no longer uses.
target_include_directories(foilfem_dependencies INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/compat>)
target_compile_features(foilfem_dependencies INTERFACE cxx_std_17)
target_include_directories(foilfem_dependencies SYSTEM INTERFACE ${DEAL_II_INCLUDE_DIRS})
target_compile_definitions(foilfem_dependencies INTERFACE
  ${DEAL_II_USER_DEFINITIONS} ${DEAL_II_USER_DEFINITIONS_${flavour}} OMPI_SKIP_MPICXX
  FOILFEM_VERSION="${PROJECT_VERSION}")
target_link_libraries(foilfem_dependencies INTERFACE ${DEAL_II_TARGET_${flavour}} ${CMAKE_DL_LIBS})
find_library(MUMPS_LIBRARY dmumps REQUIRED)
find_path(MUMPS_INCLUDE_DIR dmumps_c.h REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(GMSH_LIBRARY gmsh REQUIRED)
find_path(GMSH_INCLUDE_DIR gmsh.h REQUIRED)
find_library(MUPARSER_LIBRARY muparser REQUIRED)
find_library(FFTW_LIBRARY fftw3 REQUIRED)
find_library(METIS_LIBRARY metis REQUIRED)
find_path(METIS_INCLUDE_DIR metis.h REQUIRED)
find_library(HYPRE_LIBRARY HYPRE REQUIRED)
find_path(HYPRE_INCLUDE_DIR HYPRE.h PATH_SUFFIXES hypre REQUIRED)
target_include_directories(foilfem_dependencies SYSTEM INTERFACE
  ${MUMPS_INCLUDE_DIR} ${CHOLMOD_INCLUDE_DIR} ${METIS_INCLUDE_DIR} ${HYPRE_INCLUDE_DIR}
  ${GMSH_INCLUDE_DIR})
target_link_libraries(foilfem_dependencies INTERFACE
  ${MUMPS_LIBRARY} ${CHOLMOD_LIBRARY} ${METIS_LIBRARY} ${HYPRE_LIBRARY} ${GMSH_LIBRARY}
  ${MUPARSER_LIBRARY} ${FFTW_LIBRARY})
separate_arguments(linker_flags UNIX_COMMAND "${DEAL_II_LINKER_FLAGS}")
target_link_options(foilfem_dependencies INTERFACE ${linker_flags})
check_solver_libraries()

# The few files that include deal.II share a precompiled header of their own.
set(dealii_sources
  fem/sparse_sum.cc fem/auxiliary_spaces.cc fem/elements.cc fem/field_space.cc fem/gauge.cc
  fem/dissection.cc fem/voltage_space.cc
  geometry/mesh/mesh.cc input/syntax/parameter_tree.cc
  output/files/vtu.cc studies/environment.cc)
add_library(foilfem_dealii OBJECT ${dealii_sources})
target_link_libraries(foilfem_dealii PRIVATE foilfem_dependencies)
target_precompile_headers(foilfem_dealii PRIVATE
  <deal.II/distributed/tria.h> <deal.II/dofs/dof_handler.h> <deal.II/dofs/dof_tools.h>
  <deal.II/fe/fe_q.h> <deal.II/lac/affine_constraints.h>)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cc)
list(REMOVE_ITEM sources main.cc ${dealii_sources})
add_library(foilfem_library STATIC ${sources} $<TARGET_OBJECTS:foilfem_dealii>)
set_target_properties(foilfem_library PROPERTIES OUTPUT_NAME foilfem)
target_link_libraries(foilfem_library PUBLIC foilfem_dependencies)
target_precompile_headers(foilfem_library PRIVATE
  <algorithm> <complex> <filesystem> <functional> <map> <memory> <optional> <string> <vector>)

# The catalogues are compiled in, so the program and the library work wherever they are put.
file(GLOB tables CONFIGURE_DEPENDS data/*.csv)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${tables})
foreach(table ${tables})
  get_filename_component(name ${table} NAME_WE)
  file(READ ${table} text)
  string(APPEND entries "{\"${name}\", R\"table(${text})table\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/built_in_tables.inc CONTENT "${entries}")
set_source_files_properties(physics/cores/built_in_table.cc PROPERTIES
  INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated COMPILE_OPTIONS -Wno-overlength-strings)

find_package(Threads REQUIRED)
target_link_libraries(foilfem_dependencies INTERFACE ${CMAKE_THREAD_LIBS_INIT})

add_executable(foilfem main.cc)
target_link_libraries(foilfem PRIVATE foilfem_library)

# The loader seeks each symbol in all earlier libraries, which is a third of a small run. So those
# with the most symbols go first: deal.II, Gmsh, and the parts of OpenCASCADE that deal.II brings.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  set(first ${DEAL_II_LIBRARIES_${flavour}})
  list(FILTER first INCLUDE REGEX "/lib(deal.ii|TK)[^/]*\\.so")
  list(APPEND first ${GMSH_LIBRARY})
  list(JOIN first "," first)
  target_link_options(foilfem PRIVATE "LINKER:--push-state,--no-as-needed,${first},--pop-state")
endif()

include(package.cmake)
