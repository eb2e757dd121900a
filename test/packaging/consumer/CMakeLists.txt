# An outside project. It fetches binflow from BINFLOW_URL if that is set, and finds it otherwise.
cmake_minimum_required(VERSION 3.23)
project(consumer CXX)

if(BINFLOW_URL)
  include(FetchContent)
  FetchContent_Declare(binflow GIT_REPOSITORY "${BINFLOW_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(binflow)
else()
  find_package(binflow 0.1 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE binflow::binflow)
