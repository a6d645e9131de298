# embed(OUTPUT FILE...): a C string literal of each file, with commas between.
function(embed output)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
  foreach(file ${ARGN})
    file(READ ${file} hex HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped ${hex})
    string(APPEND strings "\"${escaped}\",\n")
  endforeach()
  file(CONFIGURE OUTPUT ${output} CONTENT "@strings@" @ONLY)
endfunction()

# The migrations are compiled in, in the order of their names.
file(GLOB migrations CONFIGURE_DEPENDS migrations/*.sql)
embed(migrations.inc ${migrations})
embed(server.inc sync/server.sql)

lcdqa_library(db SOURCES *.c */*.c PACKAGES sqlite3 libsodium libpq USES base)
target_compile_definitions(db PRIVATE SQLITE_ENABLE_PREUPDATE_HOOK)
target_include_directories(db PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
