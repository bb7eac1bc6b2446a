"""Open a user's text file, whatever saved it."""

import codecs
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from analytic.errors import InputError

_CHUNK = 1 << 16
# UTF-32's little-endian mark starts with UTF-16's, so it comes first.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_OFFICE_FILES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_CODE_PAGES = [f"cp{number}" for number in (1252, 1250, 1251, 1253, 1254, 932, 936, 949, 950)]


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turn whatever stops a file from being read into an InputError that names it."""
    try:
        yield
    except InputError as error:
        raise error.inside(str(path)) from None
    except FileNotFoundError:
        raise InputError("there is no such file; check its name and folder", str(path)) from None
    except OSError as error:
        cause = "it is a folder" if path.is_dir() else error.strerror
        raise InputError(f"cannot be read ({cause}); name a readable file", str(path)) from None
    except UnicodeError:
        raise InputError("its text is damaged; save it again as UTF-8", str(path)) from None


def detect_encoding(file: BinaryIO) -> str:
    """The encoding of a file: the one that it marks, UTF-8, or else a Windows code page."""
    start = file.read(_CHUNK)
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    if start.startswith(_OFFICE_FILES):
        raise InputError("is a workbook or an archive, not text; save it as CSV or plain text")
    if b"\0" in start:
        # UTF-16 without its mark: every other byte of Latin text is zero.
        even, odd = start[::2].count(0), start[1::2].count(0)
        if abs(even - odd) < len(start) / 4:
            raise InputError("is not a text file; save it as plain text, in UTF-8")
        return "utf-16-le" if odd > even else "utf-16-be"
    decoder, chunk = codecs.getincrementaldecoder("utf-8")(), start
    try:
        while chunk:
            decoder.decode(chunk)
            start, chunk = chunk, file.read(_CHUNK)
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return _code_page(chunk or start)
    return "utf-8-sig"


def _code_page(sample: bytes) -> str:
    """Numbers and keys read alike in all of them; only comments and labels depend on the choice."""
    from charset_normalizer import from_bytes

    lines = b"\n".join(line for line in sample.splitlines() if not line.isascii())
    matches = from_bytes(lines, cp_isolation=_CODE_PAGES)
    best = matches.best()
    # A few accents cannot tell the Latin code pages apart, so the commonest wins a near tie.
    if best is None or any(
        "cp1252" in match.could_be_from_charset and match.chaos <= best.chaos + 0.1
        for match in matches
    ):
        return "cp1252"
    return best.encoding
