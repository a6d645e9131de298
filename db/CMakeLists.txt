# The migrations are compiled in, in the order of their names.
file(GLOB migrations CONFIGURE_DEPENDS migrations/*.sql)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${migrations})
foreach(migration ${migrations})
  file(READ ${migration} hex HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" escaped ${hex})
  string(APPEND strings "\"${escaped}\",\n")
endforeach()
file(CONFIGURE OUTPUT migrations.inc CONTENT "@strings@" @ONLY)

lcdqa_library(db SOURCES *.c chain/*.c PACKAGES sqlite3 libsodium USES base)
target_compile_definitions(db PRIVATE SQLITE_ENABLE_PREUPDATE_HOOK)
target_include_directories(db PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
