"""binflow as an outside project gets it: installed, fetched, or as a Debian package."""

import json
import os
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

BUILD = Path(os.environ["BINFLOW_BUILD"])
SOURCE = Path(__file__).resolve().parents[2]
CONSUMER = Path(__file__).resolve().parent / "consumer"


def run(*command, **settings):
    words = [str(word) for word in command]
    done = subprocess.run(words, capture_output=True, text=True, **settings)
    if done.returncode != 0:
        raise AssertionError(f"{command} failed:\n{done.stdout}\n{done.stderr}")
    return done.stdout


class InScratchFolder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.scratch = Path(folder.name)

    def build_consumer(self, name, *flags):
        build = self.scratch / name
        run("cmake", "-S", CONSUMER, "-B", build, "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", *flags)
        run("cmake", "--build", build, "--parallel", os.cpu_count())
        self.assertEqual(run(build / "consumer"), "refuted 6\n")
        return build

    def check_prefix(self, prefix):
        self.build_consumer("found", f"-DCMAKE_PREFIX_PATH={prefix}")
        self.check_solver_alone(prefix)
        (pc_file,) = prefix.glob("**/binflow.pc")
        environment = dict(os.environ, PKG_CONFIG_PATH=str(pc_file.parent),
                           LD_LIBRARY_PATH=str(pc_file.parents[1]))
        flags = shlex.split(run("pkg-config", "--cflags", "--libs", "binflow", env=environment))
        program = self.scratch / "by_pkg_config"
        run("c++", "-std=c++20", CONSUMER / "consumer.cpp", "-o", program, *flags)
        self.assertEqual(run(program, env=environment), "refuted 6\n")
        self.assertNotRegex(run("ldd", program, env=environment), "libCbc|libfmt")

    def check_solver_alone(self, prefix):
        build = self.scratch / "solver_alone"
        run("cmake", "-S", CONSUMER.with_name("solver_alone"), "-B", build,
            f"-DCMAKE_PREFIX_PATH={prefix}", "-DCMAKE_DISABLE_FIND_PACKAGE_Gecode=ON",
            "-DCMAKE_EXE_LINKER_FLAGS=-Wl,--no-as-needed")
        run("cmake", "--build", build)
        self.assertEqual(run(build / "solver_alone"), "2 bins\ncp is refused\n")
        self.assertNotRegex(run("ldd", build / "solver_alone"), "libgecode|libCbc|libfmt")

    def check_command(self, prefix):
        example = prefix / "share/doc/binflow/examples/rebar.txt"
        answer = json.loads(run(prefix / "bin/binflow", "solve", "--json", example))
        self.assertEqual(answer["status"], "optimal")
        if (BUILD / "binflow.msc").exists():
            self.check_minizinc(prefix)

    def check_minizinc(self, prefix):
        environment = dict(os.environ, MZN_SOLVER_PATH=str(prefix / "share/minizinc/solvers"))
        listed = json.loads(run("minizinc", "--solvers-json", env=environment))
        places = [Path(solver["extraInfo"][key]).resolve() for solver in listed
                  for key in ("mznlib", "executable") if solver["name"] == "binflow"]
        self.assertLessEqual({prefix / "share/minizinc/binflow", prefix / "bin/fzn-binflow"},
                             set(places))
        examples = prefix / "share/doc/binflow/examples"
        self.assertIn("bins = 4;", run("minizinc", "--solver", "binflow", examples / "packing.mzn",
                                       examples / "packing.dzn", env=environment))


class Installed(InScratchFolder):
    def test_a_moved_prefix_serves_cmake_pkg_config_and_the_command(self):
        run("cmake", "--install", BUILD, "--prefix", self.scratch / "first")
        prefix = (self.scratch / "first").rename(self.scratch / "moved")
        self.check_prefix(prefix)
        self.check_command(prefix)

    @unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's tools")
    def test_the_debian_package_installs_and_solves(self):
        run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", self.scratch)
        (package,) = self.scratch.glob("*.deb")
        self.assertIn("libgecode-dev", run("dpkg-deb", "--field", package, "Depends"))
        root = self.scratch / "root"
        (root / "var/lib/dpkg").mkdir(parents=True)
        run("dpkg", f"--root={root}", f"--log={root}/log", "--force-depends,not-root,bad-path",
            "--install", package)
        self.check_command(root / "usr")


class Fetched(InScratchFolder):
    def make_repository(self):
        repository = self.scratch / "repository"
        for folder in ("checker", "cmake", "docs", "examples", "lib", "models", "propagators",
                       "test"):
            shutil.copytree(SOURCE / folder, repository / folder)
        for name in ("CMakeLists.txt", "LICENSE", "README.md"):
            shutil.copy(SOURCE / name, repository)
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@invalid",
               "-c", "commit.gpgsign=false"]
        run(*git, "init", "--initial-branch=main")
        run(*git, "add", ".")
        run(*git, "commit", "--message=Snapshot")
        return repository

    def test_fetching_brings_the_library_alone_and_it_can_be_shared(self):
        build = self.build_consumer("fetched", f"-DBINFLOW_URL={self.make_repository().as_uri()}",
                                    "-DBUILD_SHARED_LIBS=ON", "-DBINFLOW_INSTALL=ON")
        for entry in json.loads((build / "compile_commands.json").read_text()):
            self.assertNotRegex(entry["command"], "-Wall|-Werror")
            self.assertNotRegex(entry["file"],
                                "binflow-(src|build)/(test|models/(cli|examples|flatzinc))/")
        prefix = self.scratch / "prefix"
        run("cmake", "--install", build, "--prefix", prefix)
        self.assertTrue(list(prefix.glob("**/libbinflow.so")))
        self.check_prefix(prefix)


if __name__ == "__main__":
    unittest.main()
