"""Reading what users wrote, and writing files that appear whole or not at all."""

import codecs
import os
import secrets
from pathlib import Path

BENCHMARKS = Path(__file__).resolve().parent.parent


class UserError(Exception):
    """Bad input or usage. The message names the place and the cause."""


def read_text(path: Path) -> str:
    """UTF-8, or whatever Unicode a byte-order mark declares, with plain line ends."""
    data = path.read_bytes()
    encoding = "utf-8-sig"
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        encoding = "utf-32"
    elif data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        encoding = "utf-16"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise UserError(f"{path}:{line}: this is not UTF-8; save the file as that") from error
    if "\0" in text:
        raise UserError(f"{path}:1: this is not UTF-8; save the file as that")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def write_whole(path: Path, text: str) -> None:
    # Drafts are named at random, as several machines may share the folder.
    draft = path.with_name(f".{secrets.token_hex(8)}.draft")
    try:
        with draft.open("w", encoding="utf-8", newline="") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
