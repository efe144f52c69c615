find_package(ZLIB REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(thintrace_generators STATIC ${sources})
target_include_directories(thintrace_generators PUBLIC .)
target_compile_options(thintrace_generators PRIVATE ${THINTRACE_STRICT})
target_link_libraries(thintrace_generators PUBLIC thintrace_internal ZLIB::ZLIB)
