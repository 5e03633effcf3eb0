file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/(main|generate)\\.c$")

file(GLOB web_files CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/web web/*)
list(TRANSFORM web_files PREPEND web/ OUTPUT_VARIABLE web_paths)
add_custom_command(
  OUTPUT web_files.c
  COMMAND ${CMAKE_COMMAND} "-DFILES=${web_files}" -DNAME=web -DTYPE=WebFile -DHEADER=serve/files.h
          -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/web_files.c -P ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/web
  DEPENDS ${web_paths} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
  VERBATIM)

# The command uses the library through its public API. Only this one folder is compiled into both.
set(loader ${PROJECT_SOURCE_DIR}/src/base/loader)

add_library(rdl-commands OBJECT ${sources} web_files.c ${loader}/loader.c)
target_include_directories(rdl-commands PUBLIC . PRIVATE ${loader})
target_include_directories(rdl-commands SYSTEM PRIVATE ${HTTP_INCLUDE_DIRS} ${XLSX_INCLUDE_DIRS})
target_compile_definitions(rdl-commands PRIVATE HTTP_LIBRARY="${HTTP_SONAME}"
                           XLSX_LIBRARY="${XLSX_SONAME}")
target_link_libraries(rdl-commands PUBLIC rdl PkgConfig::TOOL Threads::Threads ${CMAKE_DL_LIBS})

add_executable(rdl-tool main.c)
target_link_libraries(rdl-tool PRIVATE rdl-commands)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(rdl-tool PROPERTIES OUTPUT_NAME rdl INSTALL_RPATH "$ORIGIN/${bin_to_lib}")

add_executable(rdl-generate generate.c)
target_link_libraries(rdl-generate PRIVATE rdl-commands)

add_custom_command(
  OUTPUT rdl.1 rdl.bash rdl.fish
  COMMAND rdl-generate man > rdl.1
  COMMAND rdl-generate bash > rdl.bash
  COMMAND rdl-generate fish > rdl.fish
  DEPENDS rdl-generate)
add_custom_target(manual ALL DEPENDS rdl.1 rdl.bash rdl.fish)
add_custom_target(reference COMMAND rdl-generate markdown > ${PROJECT_SOURCE_DIR}/docs/commands.md)
