"""Reads a file's tables, row by row."""

import re
from collections import defaultdict
from statistics import median_high

from traglast.errors import CaseError, Problem, quoted
from traglast.sections import names
from traglast.sections.importer import doubts, vocabulary
from traglast.sections.importer.cells import decimal_marks, is_blank, is_number, text_of
from traglast.sections.importer.columns import Plan, is_header, plan_of
from traglast.sections.importer.files import MOST_ROWS, Row, Sheet, read_sheets, refused, too_many_rows
from traglast.sections.importer.headers import words
from traglast.sections.importer.layout import Block, blocks_of, has_figures, spread_sizes, transposed
from traglast.sections.importer.options import Options
from traglast.sections.importer.profiles import Remarks, profile_of
from traglast.sections.importer.reading import Reading, some
from traglast.sections.importer.rows import Table
from traglast.sections.importer.settling import settled, uses_of
from traglast.sections.importer.ways import Named, measured
from traglast.sections.plausible import namesake

_TOTAL = re.compile(r"(?:total|sum|summe|somme|suma|gesamt|count|average|mean)\W*", re.I)
_MOST_TABLES = 200


def read_table(content: bytes, options: Options | None = None) -> Reading:
    """Never raises for a bad file: the reading lists its problems."""
    options, reading = options or Options(), Reading()
    remarks: Remarks = defaultdict(list)
    seen: dict[str, tuple[str, dict[str, object]]] = {}
    try:
        blocks = _blocks(read_sheets(content, options.encoding, reading.notes), options, reading)
    except CaseError as error:
        return Reading(problems=list(error.problems))
    for block in blocks:
        try:
            _read_block(block, options, reading, remarks, seen)
        except CaseError as error:
            sheet = f"sheet {quoted(block.sheet)}: " if len(blocks) > 1 and block.sheet else ""
            reading.problems += [Problem(sheet + message, pointer) for message, pointer in error.problems]
            reading.columns += uses_of(block, {})
    reading.notes += [f"{text}: {some(about)}." for text, about in remarks.items()]
    if not reading.profiles and not reading.problems:
        reading.problems.append(Problem("the table holds no profile of a shape that can be calculated", "/file"))
    return reading


def _blocks(sheets: list[Sheet], options: Options, reading: Reading) -> list[Block]:
    if options.sheet and not (sheets := [sheet for sheet in sheets if sheet.name == options.sheet]):
        raise CaseError(f"the file has no sheet named {quoted(options.sheet)}", "/sheet")
    blocks = []
    for sheet in sheets:
        found = [] if sheet.hidden and not options.sheet else _blocks_of(sheet, bool(options.mapping), reading)
        if sheet.rows and not found and len(sheets) > 1:
            why = "it is hidden" if sheet.hidden else "no table of profiles was found in it"
            reading.note(f"Sheet {quoted(sheet.name)} was left out: {why}.")
        blocks += found
    if not blocks:
        raise refused(
            "no table of profiles was found: it needs a header with columns such as name, h, b, tw and tf, and rows "
            "of figures below it, parted by commas, semicolons or tabs. For other headers, map the columns by number"
        )
    if len(blocks) > _MOST_TABLES:
        raise refused(f"the file holds more than the limit of {_MOST_TABLES} tables")
    if sum(has_figures(row) for block in blocks for row in block.rows) > MOST_ROWS:
        raise too_many_rows()
    return blocks


def _blocks_of(sheet: Sheet, mapped: bool, reading: Reading) -> list[Block]:
    if found := blocks_of(sheet, is_header):
        return found
    if found := blocks_of(transposed(sheet), is_header):
        reading.note("The table has a column for each profile, so its rows are called columns here, and the reverse.")
        return found
    return blocks_of(sheet, lambda _: True) if mapped else []


def _read_block(
    block: Block, options: Options, reading: Reading, remarks: Remarks, seen: dict[str, tuple[str, dict[str, object]]]
) -> None:
    table, marks = _table(block, options)
    doubts.check_units_hold(table)
    rows = _profile_rows(table, remarks)
    named = _supported(table, list(zip(rows, table.names(rows), strict=True)), remarks)
    way, matches = settled(table, named, marks, reading)
    for row, name in named:
        try:
            _check_row(table, row, name)
            draft = measured(table, row, name, way)
            if draft.fault:
                raise ValueError(draft.fault)
            profile = profile_of(table, draft, matches, way, remarks)
            place, first = seen.setdefault(names.name_key(name), (block.place(row), profile))
            if first is profile:
                reading.profiles.append(profile)
            elif first | {"name": name} == profile:
                remarks["These are listed more than once with the same values"].append(name)
            else:
                raise ValueError(f"{place} has the same name and other values")
        except ValueError as error:
            cause = " ".join(str(error).splitlines())
            reading.problems.append(Problem(f"{block.place(row)} ({quoted(name)}): {cause}", f"/rows/{row.number}"))


def _table(block: Block, options: Options) -> tuple[Table, str]:
    """The table, and the decimal marks to try for columns that show none."""
    rows = [row for row in block.rows if has_figures(row)]
    plan = plan_of(block, _spread(rows), options.mapping)
    if "t" in plan.sizes and "h" not in plan.sizes and "b" in plan.sizes:
        plan.sizes["h"] = plan.sizes["b"]
    elif "h" not in plan.sizes:
        spread_sizes(block, not plan.sizes.keys() & {"tw", "tf"} and ("t" in plan.sizes or options.shape == "rhs"))
        plan = plan_of(block, _spread(rows), options.mapping)
    _require_columns(block, plan)
    used = [*(i for found in plan.sizes.values() for i in found), *plan.constants]
    shown = {i: decimal_marks(row.at(i) for row in rows) for i in used}
    marks = "".join(sorted(set().union(*shown.values()), reverse=True)) or ".,"
    width = 0 if block.sheet else min(median_high(row.width for row in rows), max(used) + 1)
    return Table(block, plan, options, {i: min(found) for i, found in shown.items() if len(found) == 1}, width), marks


def _spread(rows: list[Row]) -> list[Row]:
    return rows[:: len(rows) // 3000 + 1]


def _require_columns(block: Block, plan: Plan) -> None:
    if "t" in plan.sizes and not plan.sizes.keys() & {"tw", "tf"}:
        needed: tuple[str, ...] = ("h",)
    elif plan.sizes.keys() & {"tw", "tf"} or not any("Iy" in keys for keys in plan.constants.values()):
        needed = ("h", "b", "tw", "tf")
    else:
        needed = ()
    absent = ["name"] * ("name" not in plan.texts) + [key for key in needed if key not in plan.sizes]
    if absent:
        headers = some([quoted(header.text) for header in block.headers if header.text] or ["none"])
        raise CaseError(
            f"no column was found for {', '.join(absent)} (the headers are {headers}). "
            f"Map each to its column's header or number, such as '{absent[0]}=2'",
            f"/mapping/{absent[0]}",
        )
    for key, found in plan.sizes.items():
        if index := next((i for i in found if block.headers[i].multiplier), None):
            cause = f"{block.label(index)} has a multiplier: map it with a plain unit, such as '{key}={index + 1}:mm'"
            raise CaseError(cause, f"/mapping/{key}")


def _profile_rows(table: Table, remarks: Remarks) -> list[Row]:
    """Leaves out subheadings and footnotes, but no row that looks like a damaged profile."""
    columns = [*(i for found in table.plan.sizes.values() for i in found), *table.plan.constants]
    rows = []
    for row in table.block.rows:
        name, cells = table.text(row, "name"), [row.at(i) for i in columns if not is_blank(row.at(i))]
        aside = _TOTAL.fullmatch(text_of(row.cells[0])) or re.match(r"#\D|//", text_of(row.cells[0]))
        if not aside and (any(map(is_number, cells)) or _is_damaged(name, cells)):
            rows.append(row)
        elif not all(map(is_blank, row.cells)):
            first = next(cell for cell in row.cells if not is_blank(cell))
            remarks["These rows hold no profile and were left out"].append(f"{row.number} ({quoted(text_of(first))})")
    return rows


def _is_damaged(name: str, cells: list[str | float]) -> bool:
    unsplit = len(re.findall(r"[,; ]\d", name)) > 3 and not re.search("[a-z]{5}", name)
    return unsplit or bool(namesake(name)) or (len(cells) >= 3 and len(name) < 30 and bool(re.search(r"\d", name)))


def _supported(table: Table, named: Named, remarks: Remarks) -> Named:
    kept = []
    for row, name in named:
        kinds = (table.text(row, "family"), table.text(row, "shape"), table.block.headings[row.number][:30])
        angle = vocabulary.ANGLES.match(name) or any(vocabulary.ANGLE_WORDS.search(words(kind)) for kind in kinds)
        if angle and not table.options.shape:
            remarks["These angles were left out, because their principal axes are inclined"].append(name)
        else:
            kept.append((row, name))
    return kept


def _check_row(table: Table, row: Row, name: str) -> None:
    if not 0 < len(name) <= names.LONGEST:
        raise ValueError(f"a name has between 1 and {names.LONGEST} characters")
    headers = table.block.headers
    if len(row.cells) > len(headers) and not table.block.sheet and any(map(is_number, row.cells[len(headers) :])):
        raise ValueError("the row has more cells than the header: is a decimal comma not in quotation marks?")
