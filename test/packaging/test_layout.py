"""The source tree keeps the layout that docs/architecture.md describes."""

import graphlib
import re
import unittest
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LAYERS = ("lib", "propagators", "models")
SOURCES = [path.relative_to(ROOT) for layer in LAYERS for path in (ROOT / layer).rglob("*.?pp")]


def includes_of(source):
    return [Path(name) for name in re.findall(r'#include "(.+)"', (ROOT / source).read_text())]


class Layout(unittest.TestCase):
    def test_the_includes_between_folders_have_no_cycle(self):
        graph = defaultdict(set)
        for source in SOURCES:
            graph[source.parent] |= {name.parent for name in includes_of(source)} - {source.parent}
        self.assertIn(Path("lib/model"), graph[Path("lib/presolve")])
        graphlib.TopologicalSorter(graph).prepare()

    def test_no_layer_includes_one_above_it(self):
        for source in SOURCES:
            for name in includes_of(source):
                if name.parts[0] in LAYERS:
                    self.assertLessEqual(LAYERS.index(name.parts[0]),
                                         LAYERS.index(source.parts[0]), f"{source}: {name}")

    def test_lib_has_no_gecode(self):
        for source in SOURCES:
            if source.parts[0] == "lib":
                self.assertNotIn("<gecode/", (ROOT / source).read_text(), source)

    def test_each_file_or_its_header_opens_with_a_comment(self):
        def opens_with_comment(path):
            return (ROOT / path).exists() and (ROOT / path).read_text().startswith("//")

        self.assertEqual([str(source) for source in SOURCES if not opens_with_comment(source)
                          and not opens_with_comment(source.with_suffix(".hpp"))], [])


if __name__ == "__main__":
    unittest.main()
