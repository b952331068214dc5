"""Rows that sum up the others, such as a total or a mean, and are no unit's life."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from lifeaudit.base.errors import InputError, excerpt
from lifeaudit.data.options import Options
from lifeaudit.data.table import Batch, RawTable
from lifeaudit.data.validation import Floats

_STATISTICS: dict[str, Callable[[Floats], Sequence[float]]] = {
    r"(?:sub|grand )?-?totals?|sum|summe|gesamt|somme|σ": lambda x: [x.sum()],
    r"mean|average|avg|mt[tb]f|mittelwert|moyenne": lambda x: [x.mean()],
    r"median": lambda x: [np.median(x)],
    r"s\.?d|std?\.? ?dev|std|standard dev(?:iation)?": lambda x: [x.std(ddof=1), x.std()],
    r"var(?:iance)?": lambda x: [x.var(ddof=1), x.var()],
    r"s\.?e\.?m?|standard error": lambda x: [x.std(ddof=1) / np.sqrt(len(x))],
    r"min(?:imum)?": lambda x: [x.min()],
    r"max(?:imum)?": lambda x: [x.max()],
    r"range": lambda x: [np.ptp(x)],
    r"count|n|sample size": lambda x: [len(x)],
    r"b\d\d? life|(?:weibull )?(?:eta|shape|scale)|weibull beta": lambda x: [],
}
# These also name a state, a unit or a level, so only their value shows a summary.
_ALSO_A_LABEL = {"n", "se", "min", "max", "var", "range"}
_WORDS = "|".join(_STATISTICS)
# "Mean", "Mean life (h):", "Line A total"
_LABEL = re.compile(
    rf"[ <←=-]*(?:({_WORDS})\.?"
    rf"(?: (?:life|time|hours|days|cycles|value|of)\b.{{0,20}}| ?\(.{{1,20}}\))?"
    r"|.{1,30} ((?:sub)?total)) ?[:=]? *"
)
_ANYWHERE = re.compile(rf"\n[ <←=-]*(?:{_WORDS})\b|total")
_LONG_SUM = 50  # in steps of the data's last digit; a shorter sum can be a life by chance


@dataclass(frozen=True)
class _Label:
    row: int
    column: int
    text: str
    word: str


def is_summary_label(cell: str) -> bool:
    return bool(_LABEL.fullmatch(cell.lower()))


class SummaryRows:
    """Notes the labels of summaries while a table is read, and then holds them to the times."""

    def __init__(self, table: RawTable, columns: dict[str, int], options: Options) -> None:
        self.table, self.time, self.state = table, columns["time"], columns.get("state")
        self.group = columns.get("group") if "group" in options.columns else None
        self.labels: list[_Label] = []
        self.last: list[str] = []
        table.batches = self._watched(table.batches)

    def _watched(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        for numbers, rows in batches:
            self.last = next((row for row in reversed(rows) if any(row)), self.last)
            text = "\n".join(chain([""], *rows)).lower() if self.table.width > 1 else ""
            if _ANYWHERE.search(text) and len(self.labels) < 10_000:
                self.labels += [
                    _Label(number, column, cell.strip(), found[1] or found[2])
                    for number, cells in zip(numbers, rows, strict=True)
                    for column, cell in enumerate(cells)
                    if column not in (self.time, self.state)
                    and (found := _LABEL.fullmatch(cell.lower()))
                ]
            yield numbers, rows

    def refuse(self, rows: Sequence[int], time: Floats) -> None:
        numbers = np.asarray(rows)
        alike: dict[tuple[int, str], list[_Label]] = {}
        for label in self.labels:
            alike.setdefault((label.column, label.text), []).append(label)
        # A label on most rows is a category: an average rating, or a total loss.
        rare = [labels for labels in alike.values() if 2 * len(labels) < max(3, len(time))]
        is_unit = ~np.isin(numbers, [label.row for labels in rare for label in labels])
        for first, *others in rare[:50]:
            places = np.searchsorted(numbers, [label.row for label in (first, *others[:50])])
            is_outermost = not is_unit[places[0] :].any() or not is_unit[: places[0]].any()
            said = f"{self.table.place(first.row)}: {excerpt(first.text)} labels a summary"
            if all(_sums_up(first.word, time, is_unit, at) for at in places):
                raise InputError(
                    f"{said} of other rows; remove the row, or rename it if it is a unit"
                )
            if is_outermost and is_unit.sum() > 1 and not others and self._heads_its_row(first):
                raise InputError(
                    f"{said}, it seems; remove the row. If it is a unit's, set the option columns "
                    f"to group={first.column + 1}"
                )
        self._refuse_odd_rows(rows, time)
        if sum(map(bool, self.last)) == 1 and _is_sum_of_the_rest(time):
            raise InputError(
                f"{self.table.place(rows[-1])}: {time[-1]:.12g} is the total of the times before "
                "it; remove it, or move it up if it is a unit's life"
            )

    def _refuse_odd_rows(self, rows: Sequence[int], time: Floats) -> None:
        """A label in any language, or none, that breaks a pattern, as in P1, P2, Promedio."""
        first = self.table.filled()[0]
        if first >= self.time or len(self.table.sample) != len(time):
            return
        labels = self.table.sampled(first)
        is_serial = bool(re.search(r"\d", labels[0]))
        is_unit = np.array([bool(re.search(r"\d" if is_serial else ".", cell)) for cell in labels])
        if 2 * is_unit.sum() <= len(time):
            return
        for at in np.flatnonzero(~is_unit).tolist():
            # Among the units, only a sum is too unlikely to be chance.
            is_below = is_serial and is_unit.sum() > 3 and not is_unit[at:].any()
            words = ("sum", "mean", "sd", "var", "range", "n") if is_below else ("sum",)
            if word := next((w for w in words if _sums_up(w, time, is_unit, at)), None):
                raise InputError(
                    f"{self.table.place(rows[at])}: {time[at]:.12g} is a total or other summary "
                    f"({word}) of the rows above; remove the row, or label it as the units are"
                )

    def _heads_its_row(self, label: _Label) -> bool:
        """Not so a label in a block of workings beside the data."""
        has_heading = bool(self.table.names and self.table.names[label.column :][:1] != [""])
        is_beside = abs(label.column - self.time) == 1 or has_heading
        return is_beside and label.column != self.group and label.word not in _ALSO_A_LABEL


def _sums_up(word: str, time: Floats, is_unit: np.ndarray, at: int) -> bool:
    """Whether a row's time is its label's statistic, of all units or of those just above it."""
    statistic = next(each for names, each in _STATISTICS.items() if re.fullmatch(names, word))
    above = np.flatnonzero(is_unit[:at])
    breaks = np.flatnonzero(np.diff(above) > 1)
    block = above[breaks[-1] + 1 :] if len(breaks) else above
    decimals = len(f"{time[at]:.12g}".partition(".")[2])
    return any(
        abs(time[at] - value) <= min(0.51 * 10.0**-decimals, 0.02 * abs(value))
        for units in (time[is_unit], time[block])
        if len(units) > 1 and np.isfinite(units).all() and units.max() < 1e150
        for value in statistic(units)
    )


def _is_sum_of_the_rest(time: Floats) -> bool:
    if len(time) < 5 or not ((time > 0) & (time < 1e9)).all():
        return False
    steps = np.rint(time * 1e6).astype(np.int64)
    is_sum = bool(np.isclose(time[:-1].sum(), time[-1], rtol=1e-10, atol=0))
    return is_sum and steps[-1] >= _LONG_SUM * max(1, np.gcd.reduce(steps))
