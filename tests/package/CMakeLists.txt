# A project of its own, which test_install.py builds against the installed package.
cmake_minimum_required(VERSION 3.22)
project(Consumer CXX)
find_package(SerialGlow 1.0 REQUIRED)
add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE SerialGlow::core)
