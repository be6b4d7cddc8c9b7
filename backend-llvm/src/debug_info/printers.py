"""Shows MatrEL's values in gdb. A program that is built with `-g -O0` holds this script."""

from collections.abc import Callable, Iterator

import gdb

Children = Iterator[tuple[str, gdb.Value]]

HEAP_TAG = 1 << 63
WORD_BYTES = 8
# In the blocks and tables of matrel_rt.h.
LENGTH_AT, BYTES_AT, BITS_AT, LITERALS_AT, FIRST_ITEM_AT = 16, 32, 24, 24, 24
SMALL_LITERALS = 128
# A variable that is not yet set may hold anything.
MOST_BYTES = 1 << 16
LONGEST_SIDE = 16384


def read(address: int, length: int) -> bytes:
    return bytes(gdb.selected_inferior().read_memory(address, min(length, MOST_BYTES))) if length else b""


def number_at(address: int, size: int = WORD_BYTES) -> int:
    return int.from_bytes(read(address, size), "little")


def literal(number: int) -> bytes:
    program = int(gdb.parse_and_eval("(unsigned long) &mrt_the_program"))
    entry = number_at(program + LITERALS_AT) + 2 * WORD_BYTES * number
    return read(number_at(entry + WORD_BYTES), number_at(entry))


def text_of(string: gdb.Value) -> bytes:
    if int(string) & 1:
        return str(int(string) >> 1).encode()
    word = int(string) % (2 * HEAP_TAG)
    if word < 2 * SMALL_LITERALS:
        return literal(word // 2)
    if word & 15:
        return word.to_bytes(WORD_BYTES, "little")[1 : 1 + (word & 15) // 2]
    if word < HEAP_TAG:
        return literal(SMALL_LITERALS + (word - 256) // 16)
    return read(word - HEAP_TAG + BYTES_AT, number_at(word - HEAP_TAG + LENGTH_AT, 4))


def as_c_string(text: bytes) -> gdb.Value:
    """So that gdb quotes it, and escapes what its terminal cannot show."""
    return gdb.Value(text + b"\0", gdb.lookup_type("char").array(len(text)))


def size_of(board: gdb.Value) -> tuple[int, int]:
    rows, columns = int(board["rows"]), int(board["columns"])
    return (rows, columns) if 0 <= rows <= LONGEST_SIDE and 0 <= columns <= LONGEST_SIDE else (0, 0)


class Printer:
    def __init__(self, value: gdb.Value) -> None:
        self._value = value


class String(Printer):
    def display_hint(self) -> str:
        return "string"

    def to_string(self) -> gdb.Value | str:
        # A backtrace leaves out a value, but shows a Python string.
        text = text_of(self._value)
        return text.decode() if text.isascii() else as_c_string(text)


class Cell(Printer):
    def to_string(self) -> str:
        return f"{self._value['row']},{self._value['column']}"


class List(Printer):
    def display_hint(self) -> str:
        return "array"

    def to_string(self) -> str | None:
        return None if int(self._value["length"]) > 0 else "{}"

    def children(self) -> Children:
        for index in range(int(self._value["length"])):
            first = self._value["block"]["first"]
            address = gdb.Value(int(self._value["block"]) + FIRST_ITEM_AT + index * first.type.sizeof)
            yield f"[{index + 1}]", address.cast(first.type.pointer())["item"]


class Set(Printer):
    def display_hint(self) -> str:
        return "array"

    def to_string(self) -> str:
        return "cells of {}x{}".format(*size_of(self._value))

    def children(self) -> Children:
        rows, columns = size_of(self._value)
        bits = int(self._value["bits"]) % HEAP_TAG + BITS_AT
        for first in range(0, rows * columns, 8 * WORD_BYTES):
            word = number_at(bits + first // 8)
            for place in (first + bit for bit in range(word.bit_length()) if word >> bit & 1):
                parts = b"".join((part + 1).to_bytes(WORD_BYTES, "little") for part in divmod(place, columns))
                yield "", gdb.Value(parts, self._value["cell"].type.target())


class Board(Printer):
    def to_string(self) -> str:
        return "{}x{}".format(*size_of(self._value))

    def children(self) -> Children:
        rows, columns = size_of(self._value)
        show = text_of if self._value.type.name == "matrix" else lambda number: str(int(number)).encode()
        for row in range(rows):
            cells = (show(self._value["cells"][row * columns + column]) or b"." for column in range(columns))
            yield f"[{row + 1}]", as_c_string(b" ".join(cells))


PRINTERS: dict[str, Callable[[gdb.Value], String | Cell | List | Set | Board]] = {
    "string": String,
    "cell": Cell,
    "cells": Set,
    "matrix": Board,
    "int matrix": Board,
}


def find_printer(value: gdb.Value) -> String | Cell | List | Set | Board | None:
    name = value.type.name or ""
    printer = List if name.endswith("[]") else PRINTERS.get(name)
    return printer(value) if printer else None


def frames() -> Iterator[gdb.Frame]:
    frame: gdb.Frame | None = gdb.newest_frame()
    while frame:
        yield frame
        frame = frame.older()


def select_failing_frame(_event: gdb.StopEvent) -> None:
    """A run-time error stops in the runtime, some frames below the program's own code."""
    has_failed = False
    for frame in frames():
        has_failed |= frame.name() == "stop_in_debugger"
        source = frame.find_sal().symtab
        if source and (source.producer or "").startswith("matrelc"):
            if has_failed:
                frame.select()
            return


# The stubs do not know that `to_string` may give a value or None.
(gdb.current_objfile() or gdb).pretty_printers.append(find_printer)  # type: ignore[arg-type]
gdb.events.stop.connect(select_failing_frame)
