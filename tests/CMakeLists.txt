# Every test_*.c and test_*.sh below this folder is a test, every bench/bench_*.c a benchmark, and
# every soak/soak_*.c a long evaluation. tools/ has programs that the scripts use. A test that exits
# with 77 is skipped. Every test runs on the simulated clock (clock/main.c).
#
# ./dev test runs a test with the optimised programs, and not under the sanitizers, if one of its
# lines is a comment that starts with "Optimised:" and gives the reason.

lcdqa_program(xvfb-scanner SOURCES scanner/main.c PACKAGES xtst x11)
add_subdirectory(clock)

get_property(libraries GLOBAL PROPERTY LCDQA_LIBRARIES)
file(GLOB support CONFIGURE_DEPENDS support/*.c)
add_library(test-support STATIC ${support})
target_link_libraries(test-support PUBLIC ${libraries})
target_compile_definitions(test-support PRIVATE SOURCE_DIR="${PROJECT_SOURCE_DIR}")
pkg_check_modules(rig REQUIRED QUIET IMPORTED_TARGET simavr)
target_link_libraries(test-support PRIVATE PkgConfig::rig)
target_compile_definitions(test-support PRIVATE FIRMWARE_IMAGE="${LCDQA_DATA_DIR}/firmware.elf")
add_dependencies(test-support firmware)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_custom_target(optimised-tests)
add_dependencies(optimised-tests programs)

file(GLOB_RECURSE files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
  test_*.c test_*.sh bench_*.c soak_*.c tools/*.c)
foreach(file ${files})
  cmake_path(GET file STEM name)
  if(file MATCHES "\\.c$")
    add_executable(${name} ${file})
    target_link_libraries(${name} PRIVATE test-support)
    set(command $<TARGET_FILE:${name}>)
  else()
    set(command bash ${CMAKE_CURRENT_SOURCE_DIR}/${file})
  endif()
  if(name MATCHES "^test_")
    add_test(NAME ${file} COMMAND simulated-clock ${command})
    set_tests_properties(${file} PROPERTIES
      SKIP_RETURN_CODE 77
      TIMEOUT 1800
      ENVIRONMENT ASAN_OPTIONS=quarantine_size_mb=16 # more is mostly spent on page faults
      ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:${PROJECT_BINARY_DIR}/bin")
    set_property(TEST ${file} APPEND PROPERTY ENVIRONMENT
      "LSAN_OPTIONS=print_suppressions=0:suppressions='${CMAKE_CURRENT_SOURCE_DIR}/support/libraries.lsan'")
    file(STRINGS ${file} optimised REGEX "^(#|/\\*) Optimised:")
    if(optimised)
      set_tests_properties(${file} PROPERTIES LABELS optimised)
      if(TARGET ${name})
        add_dependencies(optimised-tests ${name})
      endif()
    endif()
  endif()
endforeach()

add_subdirectory(fuzz)
