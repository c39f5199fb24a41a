cmake_minimum_required(VERSION 3.22)
project(land_texture CXX)

find_package(popt REQUIRED)
add_executable(land_texture land_texture.cpp)
target_link_libraries(land_texture PRIVATE popt::popt)
