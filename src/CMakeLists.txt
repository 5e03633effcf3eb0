file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
file(GLOB_RECURSE builtin_files CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     ${PROJECT_SOURCE_DIR}/rdf/*.ttl)
list(APPEND builtin_files refdata/scales.ttl refdata/tensors.ttl)

list(TRANSFORM builtin_files PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE builtin_paths)
add_custom_command(
  OUTPUT builtin_files.c
  COMMAND ${CMAKE_COMMAND} "-DFILES=${builtin_files}" -DNAME=builtin -DTYPE=BuiltinFile
          -DHEADER=api/builtin.h
          -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/builtin_files.c -P cmake/Embed.cmake
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  DEPENDS ${builtin_paths} ${PROJECT_SOURCE_DIR}/cmake/Embed.cmake
  VERBATIM)

# The tests link these objects, to reach what the shared library hides.
add_library(rdl-objects OBJECT ${sources} builtin_files.c)
target_include_directories(rdl-objects PUBLIC ${PROJECT_SOURCE_DIR}/include .)
target_include_directories(rdl-objects SYSTEM PRIVATE ${RAPTOR_INCLUDE_DIRS} ${ZIP_INCLUDE_DIRS}
                           ${XML_INCLUDE_DIRS} ${CHARSET_INCLUDE_DIRS})
target_compile_definitions(rdl-objects PRIVATE RDL_VERSION="${PROJECT_VERSION}"
                           WIDE_REGEX_LIBRARY="${WIDE_REGEX_SONAME}"
                           RAPTOR_LIBRARY="${RAPTOR_SONAME}" ZIP_LIBRARY="${ZIP_SONAME}"
                           XML_LIBRARY="${XML_SONAME}" CHARSET_LIBRARY="${CHARSET_SONAME}")
target_link_libraries(rdl-objects PUBLIC PkgConfig::CORE ${CSV_LIBRARY} Threads::Threads
                      ${CMAKE_DL_LIBS} m)

add_library(rdl SHARED)
target_link_libraries(rdl PRIVATE rdl-objects)
target_include_directories(rdl INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
                                         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# Releases only add to the API, so the soname stays.
set_target_properties(rdl PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 0)
