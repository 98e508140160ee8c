# Beside maxflow.c: cmake -B build -DTSCD_URL=<libtscd's tarball> && cmake --build build
cmake_minimum_required(VERSION 3.24)
project(maxflow C)
include(FetchContent)
FetchContent_Declare(tscd URL ${TSCD_URL} SOURCE_SUBDIR lib)
FetchContent_MakeAvailable(tscd)
add_executable(maxflow maxflow.c)
target_link_libraries(maxflow PRIVATE tscd::tscd)
