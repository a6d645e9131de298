# The library is loaded into programs such as bash, so neither part is built with the sanitizers.
add_library(simulated-clock-preload SHARED preload.c)
add_executable(simulated-clock main.c threads.c)
foreach(target simulated-clock simulated-clock-preload)
  target_compile_options(${target} PRIVATE -O2 -fno-sanitize=all)
  target_link_options(${target} PRIVATE -fno-sanitize=all)
endforeach()

pkg_check_modules(clock REQUIRED QUIET IMPORTED_TARGET glib-2.0)
target_link_libraries(simulated-clock PRIVATE PkgConfig::clock)
target_compile_definitions(simulated-clock PRIVATE
  PRELOAD_LIBRARY="$<TARGET_FILE:simulated-clock-preload>")
add_dependencies(simulated-clock simulated-clock-preload)
add_dependencies(programs simulated-clock)
