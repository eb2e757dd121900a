"""Typed access to a TOML file, with errors that name the file, the line and the cause."""

import re
import shlex
import tomllib
from collections.abc import Collection
from typing import Any, NoReturn, TypeVar

from harness.files import UserError

Value = TypeVar("Value")
KINDS = {str: "text", int: "a whole number", float: "a number", list: "a list", dict: "a table",
         bool: "true or false"}


class Section:
    def __init__(self, file: str, lines: list[str], start: int, values: dict[str, Any]) -> None:
        self.file, self.lines, self.start, self.values = file, lines, start, values

    @staticmethod
    def parse(file: str, text: str) -> "Section":
        try:
            return Section(file, text.split("\n"), 0, tomllib.loads(text))
        except tomllib.TOMLDecodeError as error:
            raise UserError(f"{file}: {error}") from error

    def lines_with(self, key: str) -> list[int]:
        """Where a key is set or opens a table, from this section on. tomllib keeps no places."""
        pattern = re.compile(rf"""^[^#]*?(?<![\w-]){re.escape(key)}["']?\s*[=.\]]""")
        found = [n for n in range(self.start, len(self.lines)) if pattern.match(self.lines[n])]
        return found or [self.start]

    def fail(self, key: str, cause: str) -> NoReturn:
        raise UserError(f"{self.file}:{self.lines_with(key)[0] + 1}: {key} {cause}")

    def allow_only(self, *keys: str) -> None:
        for key in self.values:
            if key not in keys:
                self.fail(key, f"is not known here; the keys are {', '.join(keys)}")

    def get(self, key: str, kind: type[Value], default: Value | None = None) -> Value:
        value: Any = self.values.get(key, default)
        if value is None:
            self.fail(key, "is missing")
        if kind is float and type(value) is int:
            value = float(value)
        if not isinstance(value, kind) or isinstance(value, bool) != (kind is bool):
            self.fail(key, f"must be {KINDS[kind]}")
        return value

    def positive(self, key: str, default: int) -> int:
        value = self.get(key, int, default)
        if key in self.values and value <= 0:
            self.fail(key, "must be above 0")
        return value

    def flags(self, key: str) -> tuple[str, ...]:
        try:
            return tuple(shlex.split(self.get(key, str, "")))
        except ValueError as error:
            self.fail(key, f"cannot be split into flags: {error}")

    def check(self, key: str, name: object, known: Collection[str]) -> str:
        if not isinstance(name, str) or name not in known:
            self.fail(key, f"has {name!r}, which is none of: {', '.join(known)}")
        return name

    def choice(self, key: str, known: Collection[str], default: str | None = None) -> str:
        return self.check(key, self.get(key, str, default), known)

    def choices(self, key: str, known: Collection[str], required: bool = False) -> list[str]:
        """Some of `known`, or all of them if the key is left out."""
        names = self.get(key, list, None if required else list(known))
        if not names or len(set(map(str, names))) < len(names):
            self.fail(key, "must name at least one, and none twice")
        return [self.check(key, name, known) for name in names]

    def section(self, key: str) -> "Section":
        return Section(self.file, self.lines, self.lines_with(key)[0], self.get(key, dict, {}))

    def sections(self, key: str) -> list["Section"]:
        """Those of an array of tables."""
        members = self.get(key, list, [])
        if not all(isinstance(member, dict) for member in members):
            self.fail(key, "must be a list of tables")
        starts = [n for n in self.lines_with(key) if self.lines[n].rstrip().endswith(f"{key}]]")]
        starts += self.lines_with(key)[:1] * len(members)
        return [Section(self.file, self.lines, *pair) for pair in zip(starts, members)]
