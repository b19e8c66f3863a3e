"""Reads the files of an export, trusting none of it: each is bounded in size and must match the manifest."""

import json
import os
import struct
import zipfile
import zlib
from typing import IO, Any, TypeVar

from django.conf import settings
from pydantic import ValidationError

from analyses.api.problems import TooLarge
from analyses.base import digest_of
from analyses.transfer import layout
from traglast.case.reading import check_storable
from traglast.errors import CaseError, quoted

R = TypeVar("R", bound=layout.Record)

FILE_BYTES = 250_000_000
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, ValueError, RuntimeError, OverflowError)


def damaged(cause: str) -> CaseError:
    return CaseError(f"The export is damaged, and nothing was imported: {cause}.")


def refuse_if_over(size: int) -> None:
    if size > settings.IMPORT_MEGABYTES * 10**6:
        limit = f"{settings.IMPORT_MEGABYTES:g} MB, packed or unpacked (TRAGLAST_IMPORT_MEGABYTES)"
        raise TooLarge(f"The export is larger than the limit of {limit}. Nothing was imported.")


class Export:
    """Nothing is unpacked to disk, so a name in the ZIP file is only ever a key."""

    def __init__(self, file: IO[bytes]) -> None:
        refuse_if_over(file.seek(0, os.SEEK_END))
        try:
            self._archive = zipfile.ZipFile(file)
        except _ZIP_ERRORS:
            raise CaseError("This is no ZIP file, or it is cut short. Nothing was imported.") from None
        refuse_if_over(sum(entry.file_size for entry in self._archive.infolist()))
        # Unpacking an export and packing its folder again puts everything one level down, on Windows with backslashes.
        self._entries = {entry.filename.replace("\\", "/"): entry for entry in self._archive.infolist()}
        manifests = [name for name in self._entries if name.rpartition("/")[2] == layout.MANIFEST]
        if len(manifests) != 1:
            raise CaseError(f"This is not the export of one project: it needs exactly one {layout.MANIFEST}.")
        self._folder = manifests[0].removesuffix(layout.MANIFEST)
        listed = _object(layout.MANIFEST, _text(layout.MANIFEST, self._unpacked(layout.MANIFEST)))
        if isinstance(found := listed.get("format"), int) and found > layout.FORMAT:
            raise CaseError(f"The export has format {found}, which takes a later release of Traglast than this one.")
        self.manifest = _record(layout.MANIFEST, listed, layout.Manifest)

    def _unpacked(self, name: str) -> bytes:
        if (entry := self._entries.get(self._folder + name)) is None:
            raise damaged(f"{name} is missing")
        if entry.file_size > FILE_BYTES:
            raise TooLarge(f"{name} is larger than the limit of {FILE_BYTES // 10**6} MB. Nothing was imported.")
        # Only these two are unpacked no further than they are read.
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or entry.flag_bits & 1:
            raise damaged(f"{name} is encrypted, or packed by a method other than Deflate")
        try:
            with self._archive.open(entry) as file:
                return file.read(entry.file_size + 1)
        except _ZIP_ERRORS:
            raise damaged(f"{name} cannot be unpacked") from None

    def content(self, name: str) -> bytes:
        if digest_of(content := self._unpacked(name)) != self.manifest.files.get(name):
            raise damaged(f"{name} is not as it was exported")
        return content

    def text(self, name: str) -> str:
        return _text(name, self.content(name))

    def json(self, name: str) -> tuple[str, dict[str, Any]]:
        """The text, which is what gets stored and hashed, and its data."""
        return (text := self.text(name)), _object(name, text)

    def record(self, name: str, model: type[R]) -> R:
        return _record(name, self.json(name)[1], model)


def _text(name: str, content: bytes) -> str:
    try:
        if b"\0" not in content:
            return content.decode()
    except UnicodeDecodeError:
        pass
    raise damaged(f"{name} is not UTF-8 text")


def _object(name: str, text: str) -> dict[str, Any]:
    try:
        check_storable(data := json.loads(text))
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise damaged(f"{name} is not a JSON object that can be stored")
    return data


def _record(name: str, data: dict[str, Any], model: type[R]) -> R:
    try:
        return model.model_validate(data)
    except ValidationError as error:
        first = error.errors()[0]
        raise damaged(f"in {name}, {quoted('/'.join(map(str, first['loc'])))}: {first['msg']}") from None
