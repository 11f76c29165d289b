cmake_minimum_required(VERSION 3.16)
project(host C CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(sdtp 1.1 REQUIRED)
add_executable(routes routes.cpp)
target_link_libraries(routes PRIVATE sdtp::sdtp)

find_package(sdtp 1.1 REQUIRED COMPONENTS static models)
add_executable(host-static host.c)
target_link_libraries(host-static PRIVATE sdtp::static)
add_executable(host-models host.c)
target_compile_definitions(host-models PRIVATE WITH_MODELS)
target_link_libraries(host-models PRIVATE sdtp::models)

find_package(sdtp 1.99 QUIET)
if(sdtp_FOUND)
  message(FATAL_ERROR "a request for a later release was served")
endif()
