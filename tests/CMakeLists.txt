find_library(CMOCKA_LIBRARY cmocka REQUIRED)
find_library(parasail_LIBRARY parasail REQUIRED)
find_library(edlib_LIBRARY edlib REQUIRED)

add_library(test_support STATIC support/support.c)
target_include_directories(test_support PUBLIC support)
target_compile_definitions(test_support PUBLIC FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
target_link_libraries(test_support PUBLIC thintrace_harness ${CMOCKA_LIBRARY})

foreach(name alignment allocation bounds errata families format graphs kernels library problems
             random_dags readers statistics threads)
  add_executable(test_${name} unit/test_${name}.c)
  target_link_libraries(test_${name} PRIVATE test_support)
  set_target_properties(test_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${name} COMMAND test_${name})
  set_tests_properties(${name} PROPERTIES LABELS sanitized TIMEOUT 600)
endforeach()
target_link_libraries(test_alignment PRIVATE ${parasail_LIBRARY} ${edlib_LIBRARY})
target_link_options(test_allocation PRIVATE -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free)

add_executable(seam ${PROJECT_SOURCE_DIR}/examples/seam.c)
target_link_libraries(seam PRIVATE thintrace::static)
add_test(NAME example COMMAND seam)
set_tests_properties(example PROPERTIES PASS_REGULAR_EXPRESSION "row 500: column 200.*energy 3000\n$" LABELS sanitized)

# Valgrind cannot run a sanitized program, so the tests that use massif are not labelled.
foreach(name bench docs failures figures outside package peers plots report solve)
  add_test(NAME ${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/commands/${name}.sh ${PROJECT_BINARY_DIR})
  set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endforeach()
set_tests_properties(docs failures plots solve PROPERTIES LABELS sanitized)
