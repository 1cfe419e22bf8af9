"""The fields of one block, as its data: a row of a table, a node's attributes or a TOML table.

Each field that holds a value is used, or is harmless, or is named in a warning, or is refused.
"""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rket.analysis.formats.amounts import amount_of, split_unit
from rket.analysis.formats.block_data import BlockData
from rket.analysis.formats.counts import copies_of
from rket.analysis.formats.derived import Amounts, agreed, life_of, repair_of
from rket.analysis.formats.problems import closest, shown
from rket.analysis.formats.titles import (
    BOUND_RANK,
    IS_FOREIGN,
    Meaning,
    folded,
    is_harmless,
    meaning_of,
)
from rket.analysis.formats.units import NO_UNIT, Unit, fits, is_timed, unit_of, unreadable_unit
from rket.analysis.formats.values import is_missing, is_thousands, tidy
from rket.analysis.formats.vocabulary import MEASURES
from rket.analysis.model.lives import Dimension, Life
from rket.analysis.model.repair import Repair
from rket.errors import RketError
from rket.numerals import read_numeral

COUNT_KEYS = ("quantity", "required", "vote")
DATA_KEYS = (*MEASURES, *COUNT_KEYS, "distribution", "unit")
"""The keys of the titles that hold a block's data."""

_LIFE_KEYS = MEASURES.keys() - {"mttr", "repair_rate", "availability", "unavailability"}
_SPELLINGS = (*MEASURES, "failure rate", "failure probability", "quantity", "block", "vote")
_MISSPELT = 0.82
_DASHES = frozenset(("-", "--", "---", "–", "—"))
_NOT_APPLICABLE = frozenset(("n/a", "na", "n.a.", "none", "null", "nan"))
_COUNTING_UNITS = re.compile(r"(?i)(ea|each|pcs?|pieces?|sets?|nos?|off|stk|st)\.?")
# Each of these is a parameter of a life only beside one of its partners.
_PARTNERS = {
    "shape": {"scale"},
    "scale": {"shape"},
    "location": {"scale", "sigma"},
    "mu": {"sigma"},
    "sigma": {"mu", "median"},
}


class Field(NamedTuple):
    """A title, and what it means."""

    title: str
    meaning: Meaning


@dataclass
class Findings:
    """What reading the blocks' data has shown. Each member is an ordered set."""

    used: dict[str, None] = field(default_factory=dict)
    """The titles of the fields that were used."""
    unused: dict[str, None] = field(default_factory=dict)
    """The titles of fields that hold something, are not known to be harmless, and were not used."""
    clocks: dict[str, None] = field(default_factory=dict)
    """The clocks that were stated."""
    bare: dict[str, None] = field(default_factory=dict)
    """The titles of times and rates with no clock."""
    doubts: dict[str, str] = field(default_factory=dict)
    """A warning for each kind of doubt, on its first case."""
    notes: list[str] = field(default_factory=list)
    """What else was understood, for the account."""


class FieldReader:
    """Reads the data of any number of blocks whose fields have the same `titles`.

    `mark` is the decimal mark of their file, if known. If `strict`, an unknown title is refused.
    `noun` is what a message calls a field.

    >>> reader = FieldReader(["MTBF (years)", "Qty", "Colour"], Findings())
    >>> data = reader.read(["4", "2oo3", "red"])
    >>> data.life, data.life_clock, data.copies
    (Exponential(rate=0.25), 'year', Copies(quantity=3, required=2))
    """

    def __init__(
        self,
        titles: Sequence[str],
        findings: Findings,
        *,
        mark: str | None = None,
        strict: bool = False,
        noun: str = "attribute",
    ) -> None:
        self._findings, self._mark, self._strict, self._noun = findings, mark, strict, noun
        self._fields = _ranked([Field(title, meaning_of(title)) for title in titles], strict)

    def read(self, values: Sequence[object]) -> BlockData | None:
        """Return the data in `values`, which are in the order of the titles; None if none."""
        cells: list[tuple[Field, object]] = []
        others: list[tuple[Field, object]] = []
        for each, value in zip(self._fields, values, strict=True):
            if is_missing(value):
                if self._strict and isinstance(value, str) and each.meaning.key in MEASURES:
                    raise RketError(f"{each.title} is empty")
            elif each.meaning.key in DATA_KEYS and not isinstance(value, Life | Repair):
                if isinstance(value, RketError):
                    raise RketError(f"column {shown(each.title)}: {value}")
                if not (isinstance(value, str) and value.strip() in _DASHES):
                    cells.append((each, value))
            else:
                others.append((each, value))
        data = self._data(cells) if cells else None
        for each, value in others:
            data = self._other(each, value, data)
        return data

    def _data(self, cells: list[tuple[Field, object]]) -> BlockData | None:
        words = {
            each.meaning.key: (each, v) for each, v in cells if each.meaning.key not in MEASURES
        }
        numbers = [cell for cell in cells if cell[0].meaning.key in MEASURES]
        if len(cells) > 1 or cells[0][0].meaning.key in _PARTNERS:
            numbers = self._meant(numbers)
        if "unit" in words:
            numbers = self._with_unit_columns(numbers, cells)
        amounts = self._amounts(numbers)
        copies = None
        if counts := {key: words[key] for key in COUNT_KEYS if key in words}:
            copies, taken = copies_of({key: value for key, (_, value) in counts.items()})
            for key, (each, _) in counts.items():
                (self._findings.used if key in taken else self._findings.unused)[each.title] = None

        def pass_over(key: str) -> None:
            titles = (each.title for each, _ in numbers if each.meaning.key == key)
            self._findings.unused.update(dict.fromkeys(titles))

        distribution = words["distribution"][1] if "distribution" in words else None
        quantity = copies.quantity if copies else 1
        life, life_clock = life_of(amounts, quantity, distribution, pass_over)
        repair, repair_clock = None, None
        if not amounts.keys() <= _LIFE_KEYS:
            repair, repair_clock = repair_of(amounts)
        if life is None and repair is None and copies is None:
            return None
        return BlockData(life, repair, copies, life_clock, repair_clock)

    def _meant(self, numbers: list[tuple[Field, object]]) -> list[tuple[Field, object]]:
        """Keep the cells that hold data: not "n/a", a shape "box" or a location "3rd floor"."""
        real = [cell for cell in numbers if str(cell[1]).strip().casefold() not in _NOT_APPLICABLE]
        if any(each.meaning.key in _LIFE_KEYS - {"location"} for each, _ in real):
            numbers = real
        keys = {each.meaning.key for each, _ in numbers}
        has_life = bool(keys & (_LIFE_KEYS - _PARTNERS.keys()))
        kept = []
        for each, value in numbers:
            key = each.meaning.key
            if key not in _PARTNERS or (self._strict and each.meaning.rank == 0):
                kept.append((each, value))
            elif keys & _PARTNERS[key]:
                if key != "location" or _is_number(value):
                    kept.append((each, value))
                elif str(value)[0].isdigit():
                    self._findings.unused[each.title] = None
            elif key == "mu" and has_life:
                kept.append((Field(each.title, _as_repair_rate(each)), value))
            elif key in ("shape", "location") and not _is_number(value):
                continue
            elif key == "location":
                # A number here is a floor or a bay, unless it could shift an exponential life.
                if "rate" in keys and each.title == key:
                    kept.append((each, value))
                elif keys & {"rate", "mttf", "mtbf"}:
                    self._findings.unused[each.title] = None
            elif each.meaning.rank > 0 and keys & {"rate", "reliability", "unreliability"}:
                self._findings.unused[each.title] = None
            else:
                kept.append((each, value))
        return kept

    def _with_unit_columns(
        self, numbers: list[tuple[Field, object]], cells: list[tuple[Field, object]]
    ) -> list[tuple[Field, object]]:
        """Give numbers the unit in the next unit column, or in the one that names them."""
        order = {each.title: place for place, (each, _) in enumerate(cells)}
        start = -1
        for place, (column, written) in enumerate(cells):
            if column.meaning.key != "unit" or _COUNTING_UNITS.fullmatch(
                text := tidy(str(written))
            ):
                continue
            if column.meaning.subject is not None:
                served = [each for each, _ in numbers if each.meaning.key == column.meaning.subject]
            else:
                served = [each for each, _ in numbers if start < order[each.title] < place]
                if not served or folded(column.title).startswith("time"):
                    served = [each for each, _ in numbers if each.meaning.unit == NO_UNIT]
            start = place
            changed = self._in_unit(column, text, served)
            numbers = [(changed.get(each, each), value) for each, value in numbers]
        return numbers

    def _in_unit(self, column: Field, text: str, served: list[Field]) -> dict[Field, Field]:
        unit = None if text.isdigit() and text != "1" else unit_of(text)
        changed = {}
        for each in served:
            dimension = MEASURES[each.meaning.key]
            if unit is None or not (is_timed(dimension) if unit.clock else True):
                continue
            # "Hours" in a unit column is the unit of time of a rate too.
            per = dimension is Dimension.RATE and unit.power > 0
            own = Unit(-unit.exponent, unit.clock, -1) if per else unit
            if fits(own, dimension) and each.meaning.unit in (NO_UNIT, own):
                changed[each] = Field(each.title, each.meaning._replace(unit=own))
        if changed:
            self._findings.used[column.title] = None
            return changed
        for each in served:
            key, titled = each.meaning[:2]
            if unit is not None and titled != NO_UNIT and fits(unit, MEASURES[key]):
                raise RketError(f"the unit {shown(text)} is not that of {shown(each.title)}")
            is_place = re.fullmatch(r"(?i)(unit\b.*|[0-9]{1,2})", text)
            if titled == NO_UNIT and is_timed(MEASURES[key]) and not is_place:
                message = unreadable_unit(text, key, MEASURES[key])
                raise RketError(f"column {shown(column.title)}: {message}")
        if served:
            self._findings.unused[column.title] = None
        return changed

    def _amounts(self, numbers: list[tuple[Field, object]]) -> Amounts:
        amounts: Amounts = {}
        findings = self._findings
        for (title, meaning), value in numbers:
            if meaning.problem is not None:
                raise RketError(f"{shown(title)}: {meaning.problem}")
            key, dimension = meaning.key, MEASURES[meaning.key]
            amount = amount_of(key, dimension, value, meaning.unit, self._mark)
            findings.used[title] = None
            if amount.clock is not None:
                findings.clocks[amount.clock] = None
            elif is_timed(dimension) and key != "location":
                findings.bare[title] = None
            if dimension is Dimension.RATE and self._mark == "." and is_thousands(value):
                doubt = f"the {key} {shown(value)} is read as {str(value).replace(',', '')}"
                findings.doubts.setdefault("thousands", doubt + ", as other numbers have a point")
            if meaning.period:
                doubt = f"{shown(title)} is read as a fixed chance, and not as a rate"
                findings.doubts.setdefault(title, doubt)
            if key in amounts:
                amount = agreed(key, amounts[key], amount, f"column {shown(title)}")
            amounts[key] = amount
        return amounts

    def _other(self, each: Field, value: object, data: BlockData | None) -> BlockData | None:
        """Account for a field whose title is not that of data."""
        title = each.title
        if isinstance(value, Life | Repair):
            part = "life" if isinstance(value, Life) else "repair"
            if data is not None and getattr(data, part) not in (None, value):
                kinds = "lives" if part == "life" else "repairs"
                raise RketError(f"its attributes give two different {kinds}")
            return (data or BlockData())._replace(**{part: value})  # type: ignore[arg-type]
        is_model = hasattr(value, "sf")
        if is_harmless(title) and not is_model:
            return data
        if self._strict:
            keys = ", ".join(("reliability", "rate", "mtbf", "shape", "scale", "mttr", "quantity"))
            meant = misspelling_of(title, 0.7)
            hint = f"did you mean {meant!r}?" if meant else f"the keys include {keys}"
            raise RketError(f"unknown key {shown(title)}; {hint}")
        lifeless = data is None or data.life is None
        is_whole = isinstance(value, tuple | list | dict)
        if is_model or (each.meaning.key == IS_FOREIGN and (lifeless or is_whole)):
            raise RketError(
                f"cannot use the {self._noun} {shown(title)}; give a reliability, a rate, an MTBF, "
                "or a Weibull shape and scale, with any unit in brackets"
            )
        if title not in self._findings.unused:
            if lifeless and (meant := misspelling_of(title)):
                raise RketError(f"unknown {self._noun} {shown(title)}; did you mean {meant!r}?")
            self._findings.unused[title] = None
        return data


class MappingReader:
    """Reads mappings of titles to values, which need not all have the same titles."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._readers: dict[tuple[object, ...], FieldReader] = {}

    def read(self, fields: Mapping[str, object], strict: bool) -> BlockData | None:
        """Return the data among `fields`; None if there are none."""
        if not strict:
            fields = {title: value for title, value in fields.items() if not is_missing(value)}
        layout = (strict, *fields)
        if layout not in self._readers:
            titles = [str(title) for title in fields]
            self._readers[layout] = FieldReader(titles, self._findings, strict=strict)
        return self._readers[layout].read(list(fields.values()))


def misspelling_of(title: str, likeness: float = _MISSPELT) -> str | None:
    """Return the key that an unknown title is probably meant to be."""
    word = folded(title)
    meant = closest(word, _SPELLINGS, likeness)
    # "Rate A" and "Rate B" are a line's ratings.
    return None if meant is None or meant == word or re.fullmatch("rate ?[a-c1-3]", word) else meant


def _ranked(fields: list[Field], strict: bool) -> list[Field]:
    """Keep the best title of each key, and any like it in another unit. The rest are not used."""
    ranked = []
    for index, each in enumerate(fields):
        key, unit, rank = each.meaning[:3]
        rivals = [other for other in fields if other.meaning.key == key]
        if key in DATA_KEYS and key != "unit" and len(rivals) > 1:
            is_twin = any(other.meaning[:3] == (key, unit, rank) for other in fields[:index])
            outranked = any(
                other.meaning.rank < rank and _same_kind(other.meaning, each.meaning)
                for other in rivals
            )
            if strict or (is_twin and not outranked):
                titles = " and ".join(shown(other.title) for other in rivals[:2])
                raise RketError(
                    f"two {'keys' if strict else 'columns'} {key!r} are given: {titles}"
                )
            if outranked:
                each = Field(each.title, Meaning("(outranked)"))
        ranked.append(each)
    return ranked


def _same_kind(better: Meaning, worse: Meaning) -> bool:
    """Whether `better` makes `worse` needless. A rate in FIT may fill the gaps of one per hour."""
    if better.key == "location":
        return False
    return better.unit == worse.unit or worse.rank >= BOUND_RANK or worse.problem is not None


def _as_repair_rate(mu: Field) -> Meaning:
    """Return the meaning of μ beside a failure rate and no σ."""
    if mu.meaning.unit == NO_UNIT:
        return Meaning("repair_rate", problem=mu.meaning.problem)
    return Meaning("repair_rate", problem="it may be a mean or a repair rate; call it by its name")


def _is_number(value: object) -> bool:
    digits, unit = split_unit(value)
    if not isinstance(digits, str):
        return True
    return (unit is None or unit_of(unit) is not None) and (
        read_numeral(re.sub(r"[ ,'’.](?=[0-9]{3})", "", tidy(digits))) is not None
    )
