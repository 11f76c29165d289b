cmake_minimum_required(VERSION 3.16)
project(host C)

find_package(PkgConfig REQUIRED)
pkg_check_modules(sdtp REQUIRED IMPORTED_TARGET sdtp>=1.0)
add_executable(host host.c)
target_link_libraries(host PRIVATE PkgConfig::sdtp)
