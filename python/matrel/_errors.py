"""The package's exceptions."""

import re

_POSITION = re.compile(r"^(?:\s*┌─ )?(.+?):(\d+):(\d+)(?:: |$)", re.MULTILINE)


class Error(Exception):
    """Something is wrong with a game. `file`, `line` and `column` say where, or are None."""

    __module__ = "matrel"

    def __init__(self, message: str) -> None:
        super().__init__(message)
        position = _POSITION.search(message)
        self.file: str | None = position[1] if position else None
        self.line: int | None = int(position[2]) if position else None
        self.column: int | None = int(position[3]) if position else None


class CompileError(Error):
    """The game could not be built. The message is the compiler's."""

    __module__ = "matrel"


class GameError(Error):
    """A run-time error in the game. If a move failed, its state or batch raises the same from then on."""

    __module__ = "matrel"


class UnnumberedError(GameError):
    """The game has no numbered actions, or no observations. All else works."""

    __module__ = "matrel"
