# Every fuzz_NAME.c here is a libFuzzer target, with a few tiny inputs in seeds/NAME. In the ordinary
# builds it is a test that replays those seeds; add to them any input that once failed.

file(GLOB files CONFIGURE_DEPENDS fuzz_*.c)
foreach(file ${files})
  cmake_path(GET file STEM target)
  string(REGEX REPLACE "^fuzz_" "" name ${target})
  add_executable(${target} ${file})
  target_link_libraries(${target} PRIVATE ${libraries})
  if(LCDQA_FUZZ)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(${target} PRIVATE replay.c)
    file(GLOB seeds CONFIGURE_DEPENDS seeds/${name}/*)
    add_test(NAME fuzz/${target}.c COMMAND ${target} ${seeds})
  endif()
endforeach()

target_compile_definitions(fuzz_list PRIVATE PROCEDURES_DIR="${PROJECT_SOURCE_DIR}/procedures")

# The firmware finds avr.h in place of each header that only the AVR has.
foreach(header avr/interrupt.h avr/sleep.h util/atomic.h fixtures/firmware/watchdog.h)
  file(CONFIGURE OUTPUT avr/${header} CONTENT "#include \"tests/fuzz/avr.h\"\n")
endforeach()
target_include_directories(fuzz_firmware BEFORE PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/avr)
target_sources(fuzz_firmware PRIVATE ../../fixtures/firmware/power.c ../../fixtures/firmware/script.c)
