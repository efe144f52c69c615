find_package(Threads REQUIRED)
find_path(XXHASH_INCLUDE_DIR xxhash.h REQUIRED)
include(${PROJECT_SOURCE_DIR}/scripts/cmake/versions.cmake)
require_header_version(xxHash ${XXHASH_INCLUDE_DIR}/xxhash.h XXH_VERSION_MAJOR XXH_VERSION_MINOR 0.8
                       "its hashes differ, so no other build would open its files")

# Every file of a room is built. One whose name ends in kernel.c is compiled once for each
# instruction set. Without the builtins below, or with -DTHINTRACE_NO_VECTORS among the compiler's
# flags, only the scalar twins are built.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
set(kernels ${sources})
list(FILTER kernels INCLUDE REGEX "kernel\\.c$")
list(FILTER sources EXCLUDE REGEX "kernel\\.c$")
add_library(thintrace_engine OBJECT ${sources})
set(parts thintrace_engine)

function(add_kernels name bytes)
  add_library(thintrace_${name} OBJECT ${kernels})
  target_compile_definitions(thintrace_${name} PRIVATE VECTOR_BYTES=${bytes} INSTRUCTIONS=${name})
  target_compile_options(thintrace_${name} PRIVATE ${ARGN})
  # Kernels parse nothing, and clang takes minutes to instrument each in full. They keep ASan.
  if(THINTRACE_FUZZ)
    target_compile_options(thintrace_${name} PRIVATE -g0 -fno-sanitize=fuzzer-no-link,undefined)
  endif()
  set(parts ${parts} thintrace_${name} PARENT_SCOPE)
endfunction()
include(CheckCSourceCompiles)
check_c_source_compiles("
  typedef int v __attribute__((vector_size(16)));
  #if defined(THINTRACE_NO_VECTORS) || (!__has_builtin(__builtin_shufflevector) && !__has_builtin(__builtin_shuffle))
  #error no shuffle
  #endif
  int main(void) { v x = {0}; return __builtin_convertvector(x, v)[0]; }"
  THINTRACE_KERNELS)
if(THINTRACE_KERNELS)
  add_kernels(vector128 16)
  target_compile_definitions(thintrace_engine PRIVATE WITH_VECTOR128)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    add_kernels(avx2 32 -mavx2)
    if(THINTRACE_EVERY_KERNEL OR THINTRACE_SANITIZE)
      file(STRINGS /proc/cpuinfo has_avx512 REGEX avx512bw LIMIT_COUNT 1)
    endif()
    if(THINTRACE_EVERY_KERNEL AND NOT has_avx512)
      add_kernels(avx512 64 -mavx2 -O1 -Wno-psabi)
      target_compile_definitions(thintrace_engine PRIVATE EMULATED_AVX512)
    else()
      add_kernels(avx512 64 -mavx512bw -mavx512vl -mavx512dq -mprefer-vector-width=512)
    endif()
    target_compile_definitions(thintrace_engine PRIVATE WITH_AVX)
    # A sanitized build runs only here, so it wastes no time on code that this processor lacks.
    if(THINTRACE_SANITIZE AND NOT has_avx512 AND NOT THINTRACE_EVERY_KERNEL)
      target_compile_options(thintrace_avx512 PRIVATE -O0 -fno-sanitize=all)
    endif()
  endif()
else()
  message(WARNING "This compiler cannot build the vector kernels, which need GCC 11 or clang. "
                  "The built-in problems will run many times slower.")
endif()

find_path(MATRICES_INCLUDE_DIR parasail/matrices/blosum62.h)
if(MATRICES_INCLUDE_DIR)
  target_compile_definitions(thintrace_engine PRIVATE WITH_MATRICES)
  target_include_directories(thintrace_engine SYSTEM PRIVATE ${MATRICES_INCLUDE_DIR})
else()
  message(WARNING "parasail's headers are missing, so this build knows no substitution matrix by name.")
endif()

# Its archive goes into ours where there is one, so that no user of the library needs to link it.
find_path(UTF8PROC_INCLUDE_DIR utf8proc.h)
find_library(UTF8PROC_LIBRARY NAMES libutf8proc.a utf8proc NAMES_PER_DIR)
if(UTF8PROC_INCLUDE_DIR AND UTF8PROC_LIBRARY)
  target_compile_definitions(thintrace_engine PRIVATE WITH_UTF8PROC UTF8PROC_STATIC)
  target_include_directories(thintrace_engine SYSTEM PRIVATE ${UTF8PROC_INCLUDE_DIR})
  set(unicode ${UTF8PROC_LIBRARY})
else()
  message(WARNING "utf8proc is missing, so this build folds the case of only ASCII letters in transcripts.")
endif()
set(joined_unicode ${unicode})
list(FILTER joined_unicode INCLUDE REGEX "\\.a$")

target_compile_definitions(thintrace_engine PRIVATE THINTRACE_VERSION="${PROJECT_VERSION}")
foreach(part ${parts})
  set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  # The static library is joined from machine code, which link-time optimisation would put off.
  set_target_properties(${part} PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
  foreach(type DEBUG RELEASE RELWITHDEBINFO MINSIZEREL)
    set_target_properties(${part} PROPERTIES INTERPROCEDURAL_OPTIMIZATION_${type} OFF)
  endforeach()
  target_compile_options(${part} PRIVATE -fno-lto)
  target_include_directories(${part} PRIVATE . include)
  target_include_directories(${part} SYSTEM PRIVATE ${XXHASH_INCLUDE_DIR})
  target_compile_options(${part} PRIVATE ${THINTRACE_STRICT} $<$<CONFIG:>:-O3>)
  list(APPEND objects $<TARGET_OBJECTS:${part}>)
endforeach()

# The engine with its inner headers and names, for the program and the tests.
add_library(thintrace_internal STATIC ${objects})
target_include_directories(thintrace_internal PUBLIC . include)
target_include_directories(thintrace_internal SYSTEM PUBLIC ${XXHASH_INCLUDE_DIR})
target_link_libraries(thintrace_internal PUBLIC Threads::Threads m ${unicode})

# Hidden names would still clash in a static library, so its objects are joined and those made local.
add_custom_command(OUTPUT thintrace.o
  COMMAND ${CMAKE_LINKER} -r -o thintrace.o ${objects} ${joined_unicode}
  COMMAND ${CMAKE_OBJCOPY} --localize-hidden --wildcard --localize-symbol=utf8proc_* thintrace.o
  DEPENDS ${parts} ${objects} COMMAND_EXPAND_LISTS VERBATIM)
add_library(thintrace_static STATIC ${CMAKE_CURRENT_BINARY_DIR}/thintrace.o)
add_library(thintrace_shared SHARED ${objects})
set_target_properties(thintrace_static PROPERTIES EXPORT_NAME static)
set_target_properties(thintrace_shared PROPERTIES
  EXPORT_NAME thintrace VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
foreach(library thintrace_static thintrace_shared)
  set_target_properties(${library} PROPERTIES OUTPUT_NAME thintrace LINKER_LANGUAGE C)
  target_include_directories(${library} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  target_link_libraries(${library} PRIVATE pthread m)
endforeach()
target_link_libraries(thintrace_shared PRIVATE ${unicode})
target_link_options(thintrace_shared PRIVATE -Wl,--exclude-libs,ALL)
if(unicode AND NOT joined_unicode)
  target_link_libraries(thintrace_static PRIVATE ${unicode})
  get_filename_component(folder ${unicode} DIRECTORY)
  set(THINTRACE_STATIC_NEEDS "-L${folder} -lutf8proc " PARENT_SCOPE) # for pkg-config
endif()
add_library(thintrace::thintrace ALIAS thintrace_shared)
add_library(thintrace::static ALIAS thintrace_static)
