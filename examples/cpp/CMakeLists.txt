# cmake -B build -DCMAKE_PREFIX_PATH=<where libtscd is installed> && cmake --build build
cmake_minimum_required(VERSION 3.13)
project(raii CXX)
find_package(tscd 1.0 REQUIRED)
add_executable(raii raii.cpp)
target_link_libraries(raii tscd::tscd)
