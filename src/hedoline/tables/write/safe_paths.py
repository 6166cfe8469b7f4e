"""Writing a file whole or not at all, and never over the input."""

import errno
import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from hedoline.model.errors import HedolineError

_NO_SPACE = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


def check_output(path: Path, source: Path | None) -> None:
    """Refuse, before any work is done, a place that cannot or must not be written.

    With no `source`, the input is whatever file was redirected to standard input.
    """
    with _explained(path):
        target = _target(path)
        if target.exists() and _is_input(target, source):
            raise HedolineError(
                f"{path} is the input file, which is never overwritten. Give -o another name."
            )
        _create_beside(target).unlink()


@contextmanager
def atomic_path(path: Path) -> Iterator[Path]:
    """A temporary path with the same suffix, which replaces `path` once the block has succeeded."""
    with _explained(path):
        target = _target(path)
        temporary = _create_beside(target, path.suffix)
        try:
            if target.exists():
                temporary.chmod(stat.S_IMODE(target.stat().st_mode) | stat.S_IWUSR)
            yield temporary
            with temporary.open("rb+") as file:
                os.fsync(file.fileno())
            temporary.replace(target)
        finally:
            with suppress(OSError):
                temporary.unlink()


def _is_input(target: Path, source: Path | None) -> bool:
    try:
        return os.path.samestat(target.stat(), os.fstat(0) if source is None else source.stat())
    except OSError:
        return False


def _target(path: Path) -> Path:
    """The file that a link points to, so that the link stays a link."""
    target = Path(os.path.realpath(path))
    if not target.parent.is_dir():
        raise HedolineError(f"The folder {path.parent} does not exist. Create it, or write somewhere else.")
    if target.exists() and not target.is_file():
        kind = "a folder" if target.is_dir() else "not an ordinary file"
        raise HedolineError(f"{path} is {kind}. Give -o the name of a file, such as groups.csv.")
    if target.exists() and not os.access(target, os.W_OK):
        raise HedolineError(f"{path} is read-only. Give -o another name.")
    return target


def _create_beside(target: Path, suffix: str = "") -> Path:
    # Not tempfile, whose files only their owner can read.
    temporary = target.with_name(f".hedoline-{os.urandom(6).hex()}{suffix}")
    temporary.touch(exist_ok=False)
    return temporary


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        remedy = "Free some space" if error.errno in _NO_SPACE else "Close it in other programs"
        raise HedolineError(
            f"Cannot write {path}: {error.strerror or error}. {remedy}, or write somewhere else."
        ) from None
