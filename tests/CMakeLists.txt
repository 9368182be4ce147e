find_package(GTest REQUIRED)
find_program(MPIEXEC NAMES mpirun mpiexec REQUIRED)
include(GoogleTest)

file(GLOB support CONFIGURE_DEPENDS support/*.cc)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC foilfem_library GTest::gtest)
target_compile_definitions(test_support PUBLIC
  FOILFEM_SOURCE_DIR="${PROJECT_SOURCE_DIR}" FOILFEM_PROGRAM="$<TARGET_FILE:foilfem>"
  FOILFEM_MPIEXEC="${MPIEXEC}")
target_precompile_headers(test_support PRIVATE
  <gtest/gtest.h> <complex> <filesystem> <functional> <map> <random>)
# Tests spend their time in the library, so optimizing them would only slow the build.
target_compile_options(test_support PUBLIC -O0)

function(add_test_program name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_executable(${name} ${sources})
  target_link_libraries(${name} PRIVATE test_support)
  target_precompile_headers(${name} REUSE_FROM test_support)
  add_dependencies(${name} foilfem)
  gtest_discover_tests(${name} TEST_FILTER "-*Slow*:*Rank*" DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)
  # Ranks that share a core with another test wait for each other, up to thirty times as long.
  gtest_discover_tests(${name} TEST_FILTER "*Rank*-*Slow*" DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       TEST_LIST parallel_${name} PROPERTIES PROCESSORS 2)
  gtest_discover_tests(${name} TEST_FILTER "*Slow*" DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       TEST_LIST slow_${name} PROPERTIES LABELS slow)
endfunction()

# These start the program, which a process that has started MPI must not do.
add_test_program(interface_tests input/*.cc output/*.cc program/*.cc)
target_link_libraries(interface_tests PRIVATE GTest::gtest_main)

add_test_program(numerical_tests
  numerical_main.cc physics/*.cc geometry/*.cc solvers/*.cc fem/*.cc studies/*.cc)

add_test(NAME Package.ServesAProgramThatLinksIt
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/package/run.sh ${PROJECT_BINARY_DIR} ${CMAKE_COMMAND}
                 -G ${CMAKE_GENERATOR} -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER})
add_test(NAME Setup.QuickstartLooksAtTheVersionFirst
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/setup/quickstart_test.sh)
add_test(NAME Setup.CMakeNamesWhatALibraryLacks
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/setup/library_checks_test.sh ${HYPRE_INCLUDE_DIR}
                 ${CMAKE_COMMAND} -G ${CMAKE_GENERATOR} -Ddeal.II_DIR=${deal.II_DIR})

# The system's Python goes first, since that has Debian's NumPy and SciPy.
find_program(FOILFEM_PYTHON python3 HINTS /usr/bin REQUIRED)
set(python_variables
    PYTHONPATH=${PROJECT_SOURCE_DIR}/source/python PYTHONDONTWRITEBYTECODE=1
    FOILFEM_PROGRAM=$<TARGET_FILE:foilfem> FOILFEM_BUILD=${PROJECT_BINARY_DIR}
    FOILFEM_CMAKE=${CMAKE_COMMAND})
foreach(subject Runs Studies Files Process Installation Example)
  string(TOLOWER ${subject}_test module)
  add_test(NAME Python.${subject} COMMAND ${FOILFEM_PYTHON} -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(Python.${subject} PROPERTIES ENVIRONMENT "${python_variables}")
endforeach()
set_tests_properties(Python.Example PROPERTIES LABELS slow)

# Benchmarks measure and print. They pass no judgement, so ctest does not run them.
file(GLOB benchmarks CONFIGURE_DEPENDS benchmarks/*.cc)
foreach(source ${benchmarks})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name}_benchmark ${source})
  target_link_libraries(${name}_benchmark PRIVATE test_support)
  target_precompile_headers(${name}_benchmark REUSE_FROM test_support)
endforeach()
