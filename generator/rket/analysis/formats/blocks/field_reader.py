"""The fields of one block, as its data: a row of a table, a node's attributes or a TOML table.

Each field that holds a value is used, or is harmless, or is named in a warning, or is refused.
"""

import re
from collections.abc import Mapping, Sequence

from rket.analysis.formats.blocks.asides import without_asides
from rket.analysis.formats.blocks.block_data import BlockData
from rket.analysis.formats.blocks.counts import copies_of
from rket.analysis.formats.blocks.derived import Amounts, agreed, life_of, repair_of
from rket.analysis.formats.blocks.findings import Cell, DataField, Findings
from rket.analysis.formats.blocks.homonyms import DASHES, PARTNERS, meant, one_life
from rket.analysis.formats.blocks.unit_columns import with_units
from rket.analysis.formats.meanings.amounts import Amount, amount_of
from rket.analysis.formats.meanings.titles import (
    BOUND_RANK,
    IS_FOREIGN,
    Meaning,
    folded,
    is_harmless,
    meaning_of,
)
from rket.analysis.formats.meanings.units import PERCENT
from rket.analysis.formats.meanings.vocabulary import LIFE_KEYS, MEASURES
from rket.analysis.formats.problems import closest, shown
from rket.analysis.formats.values import is_missing, is_thousands
from rket.analysis.model.lives import Dimension, Life
from rket.analysis.model.repair import Repair
from rket.errors import RketError

COUNT_KEYS = ("quantity", "required", "vote")
DATA_KEYS = (*MEASURES, *COUNT_KEYS, "distribution", "unit")
"""The keys of the titles that hold a block's data."""

_SPELLINGS = (
    *(key for key in MEASURES if key not in ("location", "median")),
    *("failure rate", "failure probability", "quantity", "block", "vote"),
)
_MISSPELT = 0.82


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
        self._fields = _ranked([DataField(title, meaning_of(title)) for title in titles], strict)

    def read(self, values: Sequence[object]) -> BlockData | None:
        """Return the data in `values`, which are in the order of the titles; None if none."""
        cells: list[Cell] = []
        others: list[Cell] = []
        for each, value in zip(self._fields, values, strict=True):
            if is_missing(value):
                if self._strict and isinstance(value, str) and each.meaning.key in MEASURES:
                    raise RketError(f"{each.title} is empty")
            elif each.meaning.key in DATA_KEYS and not isinstance(value, Life | Repair):
                if not (isinstance(value, str) and value.strip() in DASHES):
                    cells.append((each, value))
            else:
                others.append((each, value))
        try:
            data = self._data(cells, values)
        except RketError:
            kept = cells if self._strict else without_asides(cells, self._findings)
            if len(kept) == len(cells):
                raise
            data = self._data(kept, values)
        for each, value in others:
            data = self._other(each, value, data)
        return data

    def _data(self, cells: list[Cell], values: Sequence[object]) -> BlockData | None:
        """Return the data in `cells`, which are some of a block's `values`."""
        if not cells:
            return None
        for each, value in cells:
            if isinstance(value, RketError):
                raise RketError(f"column {shown(each.title)}: {value}")
        words = {
            each.meaning.key: (each, v) for each, v in cells if each.meaning.key not in MEASURES
        }
        numbers = [cell for cell in cells if cell[0].meaning.key in MEASURES]
        if len(cells) > 1 or cells[0][0].meaning.key in PARTNERS:
            numbers = meant(numbers, self._findings, self._strict)
        if len(numbers) > 1 and "distribution" not in words and not self._strict:
            numbers = one_life(numbers, self._findings)
        if "unit" in words:
            row = list(zip(self._fields, values, strict=True))
            numbers = with_units(numbers, row, self._findings)
        amounts = [self._amount(each, value) for each, value in numbers]
        by_key = _by_key(numbers, amounts)
        copies = None
        if counts := {key: words[key] for key in COUNT_KEYS if key in words}:
            copies, taken = copies_of({key: value for key, (_, value) in counts.items()})
            for key, (each, _) in counts.items():
                (self._findings.used if key in taken else self._findings.unused)[each.title] = None

        passed: set[str] = set()
        distribution = words["distribution"][1] if "distribution" in words else None
        quantity = copies.quantity if copies else 1
        life, life_clock = life_of(by_key, quantity, distribution, passed.add)
        repair, repair_clock = (None, None) if by_key.keys() <= LIFE_KEYS else repair_of(by_key)
        for (each, _), amount in zip(numbers, amounts, strict=True):
            if each.meaning.key in passed:
                self._findings.unused[each.title] = None
            else:
                self._findings.add_use(each, amount.clock)
        if life is None and repair is None and copies is None:
            return None
        return BlockData(life, repair, copies, life_clock, repair_clock)

    def _amount(self, each: DataField, value: object) -> Amount:
        """Read a number in its unit, and keep any doubt of it."""
        (title, meaning), doubts = each, self._findings.doubts
        if meaning.problem is not None:
            raise RketError(f"{shown(title)}: {meaning.problem}")
        key, dimension = meaning.key, MEASURES[meaning.key]
        amount = amount_of(key, dimension, value, meaning.unit, self._mark)
        if dimension is Dimension.RATE and self._mark == "." and is_thousands(value):
            doubt = f"the {key} {shown(value)} is read as {str(value).replace(',', '')}"
            doubts.setdefault("thousands", doubt + ", as other numbers have a point")
        is_percentage = meaning.unit == PERCENT and key in ("reliability", "availability")
        if is_percentage and 0 < amount.value * 100 <= 1 and "%" not in str(value):
            doubt = f"{shown(value)} under {shown(title)} is read as {value}%, not as a fraction"
            doubts.setdefault("percentage", doubt)
        if meaning.doubt is not None:
            doubts[title] = f"{shown(title)} {meaning.doubt}"
        return amount

    def _other(self, each: DataField, value: object, data: BlockData | None) -> BlockData | None:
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
            near = misspelling_of(title, 0.7)
            hint = f"did you mean {near!r}?" if near else f"the keys include {keys}"
            raise RketError(f"unknown key {shown(title)}; {hint}")
        lifeless = data is None or data.life is None
        is_whole = isinstance(value, tuple | list | dict)
        if is_model or (each.meaning.key == IS_FOREIGN and (lifeless or is_whole)):
            raise RketError(
                f"cannot use the {self._noun} {shown(title)}; give a reliability, a rate, an MTBF, "
                "or a Weibull shape and scale, with any unit in brackets"
            )
        if title not in self._findings.unused:
            if lifeless and (near := misspelling_of(title)):
                raise RketError(f"unknown {self._noun} {shown(title)}; did you mean {near!r}?")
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
    near = closest(word, (each for each in _SPELLINGS if each[0] == word[:1]), likeness)
    # "Rate A" and "Rate B" are a line's ratings.
    return None if near is None or near == word or re.fullmatch("rate ?[a-c1-3]", word) else near


def _by_key(numbers: list[Cell], amounts: list[Amount]) -> Amounts:
    """Return the amount of each key. Two fields with one key must agree."""
    found: Amounts = {}
    for ((title, meaning), _), amount in zip(numbers, amounts, strict=True):
        if (key := meaning.key) in found:
            amount = agreed(key, found[key], amount, f"column {shown(title)}")
        found[key] = amount
    return found


def _ranked(fields: list[DataField], strict: bool) -> list[DataField]:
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
                each = DataField(each.title, Meaning("(outranked)"))
        ranked.append(each)
    return ranked


def _same_kind(better: Meaning, worse: Meaning) -> bool:
    """Whether `better` makes `worse` needless. A rate in FIT may fill the gaps of one per hour."""
    if better.key == "location":
        return False
    return better.unit == worse.unit or worse.rank >= BOUND_RANK or worse.problem is not None
