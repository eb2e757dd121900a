# What users of release 0.1 hold: a program, and answers that cli/test_verify.py reads. The proof
# of version 1 is for cli/test_proof.py. A change that needs an edit here breaks them.
add_executable(released_program program.cpp)
binflow_own_target(released_program)
target_link_libraries(released_program PRIVATE binflow::cbc)
target_compile_options(released_program PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
add_test(NAME released-program COMMAND released_program "${PROJECT_SOURCE_DIR}/examples/rebar.txt")
