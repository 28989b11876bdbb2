"""Exported CP-SAT models, text or binary."""

from __future__ import annotations

import codecs
import re
import tempfile
from pathlib import Path
from typing import Any

from ._host import DecodeError, ModelProto, host, merge, text_format

TEXT_SUFFIXES = ("txt", "textproto", "txtpb")

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x1f]")
_ASCII_IN_UTF16 = re.compile(rb"(?:[\t\n\r -~]\x00){4}")


def load_model(content: bytes) -> Any:
    """The content tells the format. Raises ValueError, with one line that names the fault."""
    encoding = _text_encoding(content)
    proto = _from_text(content, encoding) if encoding else _from_binary(content)
    if not proto.ByteSize():
        raise ValueError("it is empty")
    model = host.CpModel()
    merge(model, proto)
    return model


def model_bytes(model: Any, name: str) -> bytes:
    """Text or binary, as the file's name says."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "model.txt" if name.lower().endswith(TEXT_SUFFIXES) else "model.pb")
        if not model.export_to_file(str(path)):
            raise OSError(f"OR-Tools could not write to the temporary folder {folder}")
        return path.read_bytes()


def _text_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    if _ASCII_IN_UTF16.match(content):
        return "utf-16-le"
    if content.startswith(b"\0") and _ASCII_IN_UTF16.match(content, 1):
        return "utf-16-be"
    # A binary model has control bytes: the tag of each variable is one.
    return None if _CONTROL.search(content.rstrip(b"\x1a")) else "utf-8"


def _from_text(content: bytes, encoding: str) -> Any:
    try:
        text = content.decode(encoding).rstrip("\x1a")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise ValueError(f"line {line} is not valid {encoding}; save the file as UTF-8") from None
    try:
        return text_format.Parse(re.sub(r"\r\n?", "\n", text), ModelProto())
    except (text_format.ParseError, RecursionError) as error:
        raise ValueError(f"not a CP-SAT text model: {str(error)[:300]}") from None


def _from_binary(content: bytes) -> Any:
    try:
        proto = ModelProto.FromString(content)
    except DecodeError:
        raise ValueError(
            "not a CP-SAT model, or cut short: neither text nor valid binary"
        ) from None
    size = proto.ByteSize()
    proto.DiscardUnknownFields()
    if proto.ByteSize() != size:
        raise ValueError("not a CP-SAT model, or one from a newer OR-Tools: it has unknown fields")
    return proto
