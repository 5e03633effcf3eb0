cmake_minimum_required(VERSION 3.20)
project(rdlstore VERSION 0.2.0 LANGUAGES C
        DESCRIPTION "A triple store for ISO 15926 reference data and plant data")

option(BUILD_TESTING "Build the tests, which need cmocka and pytest" ON)
option(RDL_WERROR "Treat warnings as errors" OFF)
option(RDL_FUZZ "Build the libFuzzer targets, which need clang" OFF)
set(RDL_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64)
add_compile_options(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes
                    -Wmissing-prototypes -Wformat=2 -Wvla -Wundef -fstack-protector-strong
                    $<$<BOOL:${RDL_WERROR}>:-Werror>)
if(RDL_SANITIZE)
  add_compile_options(-fsanitize=${RDL_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${RDL_SANITIZE})
endif()
if(RDL_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# The hot loops cross files: scans, the dictionary and the hash tables.
include(CheckIPOSupported)
check_ipo_supported(RESULT CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELEASE)

include(GNUInstallDirs)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CORE REQUIRED IMPORTED_TARGET lmdb libxxhash libutf8proc zlib udunits
                  libpcre2-8 libmd)
pkg_check_modules(TOOL REQUIRED IMPORTED_TARGET jansson libutf8proc zlib)
find_library(CSV_LIBRARY csv REQUIRED)
include(cmake/LoadedLibrary.cmake)
find_loaded_library(RAPTOR raptor2)
find_loaded_library(WIDE_REGEX libpcre2-32)
find_loaded_library(ZIP libzip)
find_loaded_library(CHARSET uchardet)
find_loaded_library(XML libxml-2.0)
find_loaded_library(HTTP libmicrohttpd)
find_loaded_library(XLSX xlsxwriter)

add_subdirectory(src)
add_subdirectory(tools/rdl)
add_subdirectory(tools/bench)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(tests)
endif()
include(cmake/Package.cmake)

# Only compiled here, for the warnings and the linters. A test builds it against the package.
add_library(rdl-examples OBJECT examples/subclasses.c)
target_link_libraries(rdl-examples PRIVATE rdl)
