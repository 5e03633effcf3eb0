pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

add_library(rdl-test-support OBJECT support/support.c support/reading.c)
target_include_directories(rdl-test-support PUBLIC .)
target_link_libraries(rdl-test-support PUBLIC rdl-objects PkgConfig::CMOCKA)

# One program, so that the library is linked once and not for every file.
file(GLOB units CONFIGURE_DEPENDS */test_*.c)
add_executable(rdl-units support/main.c ${units})
target_link_libraries(rdl-units PRIVATE rdl-test-support rdl-objects)
add_test(NAME units COMMAND rdl-units)
set(leaks "LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/support/leaks.supp:print_suppressions=0")
set_tests_properties(units PROPERTIES ENVIRONMENT "${leaks}")

# A process of its own, since raptor sets libxml2's handlers only when it starts.
add_executable(rdl-xml-host api/xml_host.c)
target_include_directories(rdl-xml-host SYSTEM PRIVATE ${XML_INCLUDE_DIRS})
target_link_libraries(rdl-xml-host PRIVATE rdl ${XML_LDFLAGS} Threads::Threads)

# Fuzz targets need the sanitizers. Without libFuzzer, each is run once on its seeds.
if(RDL_SANITIZE)
  file(GLOB fuzzers CONFIGURE_DEPENDS fuzz/fuzz_*.c)
endif()
foreach(source IN LISTS fuzzers)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE rdl-test-support rdl-objects)
  if(RDL_FUZZ)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_sources(${name} PRIVATE fuzz/replay.c)
  endif()
  string(REPLACE fuzz_ "" folder ${name})
  file(GLOB seeds CONFIGURE_DEPENDS fuzz/seeds/${folder}/*)
  add_test(NAME ${name} COMMAND ${name} ${seeds})
endforeach()

# Debian's own Python is the one that sees its packages.
find_program(RDL_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME command COMMAND ${RDL_PYTHON} -B -m pytest -q -n auto
         --junitxml=${PROJECT_BINARY_DIR}/pytest.xml ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(command PROPERTIES TIMEOUT 3600
                     ENVIRONMENT "RDL_BUILD=${PROJECT_BINARY_DIR};RDL_SANITIZE=${RDL_SANITIZE};${leaks}")
