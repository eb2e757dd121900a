# What users of the released commits 1ac0450 and f7c53db hold: programs, answers that
# cli/test_verify.py reads, and proofs of each version. A change that needs an edit here breaks them.
foreach(name program second_program)
  add_executable(released_${name} ${name}.cpp)
  binflow_own_target(released_${name})
  target_link_libraries(released_${name} PRIVATE binflow::cbc)
  target_compile_options(released_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)
  add_test(NAME released-${name} COMMAND released_${name} "${PROJECT_SOURCE_DIR}/examples/rebar.txt")
endforeach()
add_test(NAME released-answer-and-proof WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
         COMMAND "${PROJECT_BINARY_DIR}/binflow" verify frames.json frames_answer.json
                 --proof frames_proof_1.txt --strict)
set_tests_properties(released-answer-and-proof PROPERTIES DISABLED $<NOT:$<TARGET_EXISTS:binflow_cli>>)
