cmake_minimum_required(VERSION 3.25)
project(lcdqa VERSION 0.1.0 LANGUAGES C)

option(LCDQA_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(LCDQA_FUZZ "Link the fuzz targets with libFuzzer; needs clang and LCDQA_SANITIZE" OFF)
option(LCDQA_WERROR "Stop at a warning, as CI does" OFF)
option(LCDQA_TESTS "Build the tests and benchmarks" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# The build tree is laid out like an installed one, so that programs find each other and their
# files the same way in both (base/paths.h).
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(LCDQA_DATA_DIR ${PROJECT_BINARY_DIR}/share/lcdqa)
file(MAKE_DIRECTORY ${LCDQA_DATA_DIR})
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/procedures ${LCDQA_DATA_DIR}/procedures SYMBOLIC)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/doc/lcdqa)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/docs ${PROJECT_BINARY_DIR}/share/doc/lcdqa/docs SYMBOLIC)

find_package(PkgConfig REQUIRED)
include(cmake/Targets.cmake)

add_compile_definitions(_GNU_SOURCE LCDQA_VERSION="${PROJECT_VERSION}")
set(LCDQA_WARNINGS -Wall -Wextra)
if(LCDQA_WERROR)
  list(APPEND LCDQA_WARNINGS -Werror)
endif()
add_compile_options(${LCDQA_WARNINGS})
# The code is written for Debian 12's libraries, so what later ones deprecate is no warning.
add_compile_definitions(GLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74
  GDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8 ADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2)
add_link_options(-Wl,--as-needed)
find_program(MOLD mold)
if(MOLD) # every test links every library, and mold does that several times faster
  add_link_options(-fuse-ld=mold)
endif()
include_directories(${PROJECT_SOURCE_DIR})
if(LCDQA_SANITIZE)
  set(CMAKE_C_FLAGS_RELWITHDEBINFO "-O1 -g1") # builds in half the time, and still names each line
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
endif()
if(LCDQA_FUZZ)
  # Warnings are judged in the GCC builds.
  add_compile_options(-fsanitize=fuzzer-no-link -w)
endif()

add_subdirectory(base)
add_subdirectory(db)
add_subdirectory(fixtures)
add_subdirectory(station)
add_subdirectory(ui)
add_subdirectory(packaging)

if(LCDQA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
