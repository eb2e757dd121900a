"""The find modules take headers and libraries from one installation, here from mock ones."""

import subprocess
import unittest

from test_packaging import SOURCE, InScratchFolder

COMPONENTS = ("support", "kernel", "search", "int", "set", "float", "minimodel", "driver",
              "flatzinc")
PROJECT = f"""cmake_minimum_required(VERSION 3.23)
project(probe CXX)
set(CMAKE_MODULE_PATH "{SOURCE}/cmake")
list(PREPEND CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES ${{COMPILER_FOLDERS}})
find_package(Gecode 6.2 REQUIRED COMPONENTS int flatzinc)
find_package(Clp REQUIRED)
get_target_property(headers Gecode::int INTERFACE_INCLUDE_DIRECTORIES)
get_target_property(library Gecode::int IMPORTED_LOCATION)
file(WRITE "${{PROJECT_BINARY_DIR}}/found" "${{Gecode_VERSION}}\\n${{headers}}\\n${{library}}")
"""


class Find(InScratchFolder):
    def install(self, name, headers="include", libraries="lib", components=COMPONENTS):
        files = {f"{libraries}/libgecode{component}.so": "" for component in components}
        if headers:
            files[f"{headers}/gecode/kernel.hh"] = ""
            files[f"{headers}/gecode/support/config.hpp"] = '#define GECODE_VERSION "6.4.0"\n'
        return self.write(name, files)

    def write(self, name, files):
        for file, text in files.items():
            path = self.scratch / name / file
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text)
        return self.scratch / name

    def configure(self, **variables):
        return subprocess.run(
            ["cmake", "-S", self.write("probe", {"CMakeLists.txt": PROJECT}),
             "-B", self.scratch / "build", *(f"-D{key}={v}" for key, v in variables.items())],
            capture_output=True, text=True)

    def check_found(self, headers, libraries, **variables):
        done = self.configure(**variables)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual((self.scratch / "build/found").read_text().splitlines(),
                         ["6.4.0", str(headers), str(libraries / "libgecodeint.so")])

    def check_refused(self, cause, **variables):
        done = self.configure(**variables)
        self.assertNotEqual(done.returncode, 0)
        self.assertIn(cause, " ".join(done.stderr.split()))

    def test_libraries_without_headers_are_passed_over(self):
        stray, whole = self.install("stray", headers=None), self.install("whole")
        self.check_found(whole / "include", whole / "lib", CMAKE_PREFIX_PATH=f"{stray};{whole}")

    def test_a_missing_component_does_not_come_from_elsewhere(self):
        self.check_refused("missing: flatzinc", CMAKE_PREFIX_PATH=self.install("whole"),
                           Gecode_ROOT=self.install("part", components=COMPONENTS[:-1]))

    def test_the_libraries_follow_a_change_of_headers(self):
        for name, headers, libraries in [("usual", "include", "lib"), ("wide", "include", "lib64"),
                                         ("build_tree", ".", ".")]:
            prefix = self.install(name, headers, libraries)
            self.check_found(prefix / headers, prefix / libraries,
                             Gecode_INCLUDE_DIR=prefix / headers)

    def test_the_installed_programs_remember_a_private_prefix(self):
        prefix = self.install("private", components=(*COMPONENTS, "gist"))
        build = self.scratch / "binflow"
        subprocess.run(["cmake", "-S", SOURCE, "-B", build,
                        f"-DGecode_ROOT={prefix}", "-DBINFLOW_BUILD_TESTS=OFF"],
                       capture_output=True, check=True)
        self.assertRegex((build / "cmake_install.cmake").read_text(),
                         rf'fzn-binflow"\s+OLD_RPATH "[^"]*"\s+NEW_RPATH "{prefix}/lib')

    def test_libraries_in_another_prefix_must_be_named(self):
        headers, libraries = self.install("dev", components=()), self.install("out", headers=None)
        self.check_refused("Gecode_LIBRARY_DIR", CMAKE_PREFIX_PATH=f"{headers};{libraries}")
        self.check_found(headers / "include", libraries / "lib",
                         Gecode_LIBRARY_DIR=libraries / "lib")
        chosen = self.install("chosen") / "lib"
        self.check_found(headers / "include", chosen, Gecode_int_LIBRARY=chosen / "libgecodeint.so")

    def test_headers_that_the_compiler_would_not_take_are_refused(self):
        first, second = self.install("first"), self.install("second")
        self.check_refused(f"headers in {first}/include instead", Gecode_ROOT=second,
                           COMPILER_FOLDERS=f"{first}/include;{second}/include")

    def test_clp_is_not_mixed_either(self):
        self.check_refused("missing: Clp_LIBRARY",
                           Clp_ROOT=self.write("clp", {"include/coin/ClpSimplex.hpp": ""}))


if __name__ == "__main__":
    unittest.main()
