"""What an export holds. These records are the file format, which is why they do not follow the database's models."""

from typing import Annotated, Any, Literal, Self
from uuid import UUID

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field

FORMAT = 1
MANIFEST, PROJECT, HISTORY = "manifest.json", "project.json", "history.json"
SOURCE, DOCUMENT, CERTIFICATE = "source.yaml", "document.json", "certificate.pdf"


def case_file(case: UUID) -> str:
    return f"cases/{case}/case.json"


def revision_file(case: UUID, number: int, name: str) -> str:
    return f"cases/{case}/{number}/{name}"


def result_name(job: UUID) -> str:
    return f"result-{job}.json"


class Record(BaseModel):
    model_config = ConfigDict(allow_inf_nan=False, defer_build=True)

    @classmethod
    def of(cls, row: object, **given: Any) -> Self:
        """Takes from a row of the database every field that is not given."""
        return cls(**{name: getattr(row, name) for name in cls.model_fields if name not in given}, **given)

    def columns(self, *without: str) -> dict[str, Any]:
        return {name: value for name, value in self if name not in without}


class Identified(Record):
    id: UUID
    created_at: AwareDatetime


class Acted(Record):
    created_at: AwareDatetime
    actor: str
    actor_name: str


class Manifest(Record):
    """`files` has the SHA-256 of every other file."""

    format: int
    version: str
    exported_at: AwareDatetime
    files: dict[str, str]


class ProjectRecord(Identified):
    number: str
    name: str
    client: str
    site: str
    status: str
    restricted: bool
    design_code: str
    annex: str
    members: dict[str, str]
    cases: list[UUID]


class EventRecord(Acted):
    action: str
    summary: str
    case_id: UUID | None
    revision: int | None
    details: dict[str, Any]


class HistoryRecord(Record):
    events: list[EventRecord]


class SolveRecord(Identified):
    started_at: AwareDatetime | None
    finished_at: AwareDatetime | None
    version: str
    verdict: Literal["pass", "fail", "unchecked"]
    utilisation: float | None
    load_factor: float | None


class SignOffRecord(Acted):
    job_id: UUID
    result_hash: str
    status: str
    comment: str


class CommentRecord(Identified, Acted):
    text: str
    pointer: str


class CertificateRecord(Identified):
    job_id: UUID
    sha256: str
    signer: str


class RevisionRecord(Identified):
    number: int
    username: str
    author_name: str
    reason: str
    content_hash: str
    status: str
    code: UUID
    solves: list[SolveRecord]
    sign_offs: list[SignOffRecord]
    comments: list[CommentRecord]
    certificate: CertificateRecord | None


class CaseRecord(Identified):
    updated_at: AwareDatetime
    mark: str
    title: str
    kind: str
    tags: list[str]
    profiles: list[str]
    archived: bool
    revisions: Annotated[list[RevisionRecord], Field(min_length=1)]
