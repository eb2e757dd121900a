"""Small seeded MiniZinc models around one constraint, with awkward arguments."""

import random


class RandomModel:
    """Each method declares what it needs and returns an expression. The first seed gives plain
    arguments. The others add constants, repeated variables, odd index sets and empty arrays."""

    def __init__(self, name, seed):
        self.random = random.Random(f"{name} {seed}")
        self.plain = seed == 0
        self.lines = []
        self.declared = {}
        self.length = 3 if self.plain else self.random.choice([0, 1, 2, 2, 3, 3, 3, 3, 4])
        self.first = self.start()

    def start(self):
        return 1 if self.plain else self.random.choice([1, 1, 0, -2, 3])

    def number(self, low, high):
        return (low + high + 1) // 2 if self.plain else self.random.randint(low, high)

    def subset(self, low, high):
        return "{" + ", ".join(str(v) for v in range(low, high + 1) if self.chance(0.6)) + "}"

    def chance(self, share):
        return self.random.random() < share

    def variable(self, kind, domain, constant):
        earlier = self.declared.setdefault(kind, [])
        if not self.plain and self.chance(0.12):
            return constant
        if not self.plain and earlier and self.chance(0.12):
            return self.random.choice(earlier)
        earlier.append(f"v{len(self.lines)}")
        self.lines.append(f"var {domain}: {earlier[-1]};")
        return earlier[-1]

    def int(self, low, high):
        values = [v for v in range(low, high + 1) if self.plain or self.chance(0.85)] or [low]
        domain = "{" + ", ".join(map(str, values)) + "}"
        return self.variable(f"int from {min(low, 0)}", domain, str(self.random.choice(values)))

    def bool(self):
        return self.variable("bool", "bool", self.random.choice(["true", "false"]))

    def set(self, low, high):
        return self.variable("set", f"set of {low}..{high}", self.subset(low, high))

    def optional(self, low, high):
        return self.variable("opt", f"opt {low}..{high}", str(low))

    def array(self, kind, make, length=None, first=None):
        length = self.length if length is None else length
        first = self.first if first is None else first
        members = ", ".join(str(make()) for _ in range(length))
        self.lines.append(f"array[{first}..{first + length - 1}] of {kind}: a{len(self.lines)} = "
                          f"array1d({first}..{first + length - 1}, [{members}]);")
        return f"a{len(self.lines) - 1}"

    def ints(self, low, high, *shape):
        return self.array("var int", lambda: self.int(low, high), *shape)

    def numbers(self, low, high, *shape):
        return self.array("int", lambda: self.random.randint(low, high), *shape)

    def bools(self, *shape):
        return self.array("var bool", self.bool, *shape)

    def sets(self, low, high, *shape):
        return self.array("var set of int", lambda: self.set(low, high), *shape)

    def optionals(self, low, high):
        return self.array("var opt int", lambda: self.optional(low, high))

    def matrix(self, rows, columns, values):
        """`rows` and `columns` are ranges."""
        members = ", ".join(str(self.random.choice(values)) for _ in rows for _ in columns)
        return (f"array2d({rows.start}..{rows.stop - 1}, {columns.start}..{columns.stop - 1}, "
                f"[{members}])")

    def indices(self):
        return range(self.first, self.first + self.length)

    def text(self, constraint, *includes):
        return "\n".join([*(f'include "{name}.mzn";' for name in includes), *self.lines,
                          f"constraint {constraint};\n"])
