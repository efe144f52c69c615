# Configure with clang and THINTRACE_SANITIZE=fuzzer-no-link,address,undefined, as `make fuzz` does.
foreach(parser config dag edges expression fst gfa hmm knapsack matrix observations path results sequence series speech)
  add_executable(fuzz_${parser} fuzz.c)
  target_compile_definitions(fuzz_${parser} PRIVATE PARSER="${parser}")
  target_include_directories(fuzz_${parser} PRIVATE ../support)
  target_link_libraries(fuzz_${parser} PRIVATE thintrace_harness)
  target_link_options(fuzz_${parser} PRIVATE -fsanitize=fuzzer)
endforeach()

add_executable(fuzz_seeds seeds.c)
target_include_directories(fuzz_seeds PRIVATE ../support)
