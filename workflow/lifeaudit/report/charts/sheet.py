"""Draws charts side by side. Each has a cell that holds all it needs, so a page can stack them.

Lengths are in points. Titles and legends stand above the axes, where they can hide nothing.
"""

import io
import math
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.ticker import NullLocator

from lifeaudit.report.catalogue import PanelBox
from lifeaudit.report.charts.chart import GREY, INK, Chart, Mark
from lifeaudit.report.charts.lettering import families, text_width, wrapped
from lifeaudit.report.typography import capital

_SMALL, _NORMAL, _LINE = 9.0, 10.0, 12.0
_KEY, _GAP, _EDGE, _BELOW = 24.0, 11.0, 14.0, 36.0
_SYNTHETIC = "SYNTHETIC DATA"
_UNDATED = {"svg": {"Date": None, "Creator": None}, "pdf": {"CreationDate": None}}
_STYLE = {
    "font.size": _NORMAL, "text.parse_math": False, "text.color": INK, "text.hinting": "none",
    "axes.edgecolor": INK, "axes.linewidth": 0.6, "axes.spines.top": False,
    "axes.spines.right": False, "axes.axisbelow": True, "axes.titley": 1.0,
    "grid.color": "#e6e6e6", "grid.linewidth": 0.5, "xtick.labelsize": _SMALL,
    "ytick.labelsize": _SMALL, "xtick.major.size": 2.5, "ytick.major.size": 2.5,
    "xtick.major.width": 0.6, "ytick.major.width": 0.6, "ytick.major.pad": 2.5,
    "svg.hashsalt": "lifeaudit", "savefig.dpi": 200, "path.simplify_threshold": 0.05,
}  # fmt: skip


@contextmanager
def _house_style() -> Iterator[None]:
    """Our settings over matplotlib's defaults, whatever the user's own are."""
    with matplotlib.rc_context(), warnings.catch_warnings(), np.errstate(all="ignore"):
        warnings.filterwarnings("ignore", "Glyph .* missing")
        defaults = {k: v for k, v in matplotlib.rcParamsDefault.items() if "backend" not in k}
        settings: Any = defaults | _STYLE | {"font.family": families()}
        matplotlib.rcParams.update(settings)
        yield


class Sheet(Figure):
    """A figure that keeps its style when it is saved, and shows itself in a notebook."""

    boxes: list[PanelBox]

    def savefig(self, *args: Any, **options: Any) -> None:
        with _house_style():
            super().savefig(*args, **options)

    def content(self, kind: str, **options: Any) -> bytes:
        """The file in this format, the same on every run."""
        buffer = io.BytesIO()
        self.savefig(buffer, format=kind, metadata=_UNDATED.get(kind), **options)
        return _compact(buffer.getvalue()) if kind == "svg" else buffer.getvalue()

    def _repr_png_(self) -> bytes:
        return self.content("png", dpi=120)


def _compact(svg: bytes) -> bytes:
    """Coordinates to a hundredth of a point, and no indentation: a page embeds many figures."""

    def shortened(found: re.Match[bytes]) -> bytes:
        return re.sub(rb"(\.\d\d)\d+", rb"\1", b" ".join(found[0].split()))

    return re.sub(rb">\s+<", b"><", re.sub(rb'(?<= )[dxy]="[^"]*"', shortened, svg))


@dataclass(frozen=True)
class _Heading:
    """What stands above a chart's axes; `entries` are (mark, lines, left, line number)."""

    title: list[str]
    entries: list[tuple[Mark, list[str], float, int]]
    notes: list[str]
    lines: int


def draw(charts: Sequence[Chart], width: float = 290, plot_height: float = 150) -> Sheet:
    columns = min(len(charts), 2)
    rows = [charts[start : start + columns] for start in range(0, len(charts), columns)]
    with _house_style():
        left = 24 + max(text_width(t, _SMALL) for c in charts for _, t in [(0, "0"), *c.y.ticks])
        headings = [[_heading(chart, width - left - 4) for chart in row] for row in rows]
        above = [12 + _LINE * max(heading.lines for heading in row) for row in headings]
        total = sum(above) + len(rows) * (plot_height + _BELOW)
        sheet = Sheet(figsize=(columns * width / 72, total / 72), facecolor="white")
        sheet.boxes, top = [], 0.0
        for row, row_headings, room in zip(rows, headings, above, strict=True):
            height = room + plot_height + _BELOW
            for column, (chart, heading) in enumerate(zip(row, row_headings, strict=True)):
                x, y = column * width + left, total - top - room - plot_height
                size = (width - left - _EDGE, plot_height)
                across = columns * width
                axes = sheet.add_axes((x / across, y / total, size[0] / across, size[1] / total))
                _draw_chart(axes, chart, left, size)
                _draw_heading(sheet, heading, x, total - top - 4, (across, total))
                sheet.boxes.append(
                    PanelBox(
                        left=column * width,
                        top=top,
                        width=width,
                        height=height,
                        description=chart.describe(),
                    )
                )
            top += height
    return sheet


def _heading(chart: Chart, width: float) -> _Heading:
    title = wrapped(chart.title, _NORMAL, width)
    labelled = [mark for mark in chart.marks if mark.label]
    texts = [wrapped(capital(mark.label), _SMALL, width - _KEY) or [""] for mark in labelled]
    widths = [_KEY + max(text_width(line, _SMALL) for line in text) + _GAP for text in texts]

    def column_widths(count: int) -> list[float]:
        return [max(widths[column::count]) for column in range(count)]

    fitting = [n for n in range(2, len(labelled) + 1) if sum(column_widths(n)) - _GAP <= width]
    # The fewest rows, and of those the most evenly filled.
    columns = min(fitting, key=lambda n: math.ceil(len(labelled) / n), default=1)
    line, entries = len(title), []
    for start in range(0, len(labelled), columns):
        row = range(start, min(start + columns, len(labelled)))
        for k in row:
            entries.append((labelled[k], texts[k], sum(column_widths(columns)[: k - start]), line))
        line += max(len(texts[k]) for k in row)
    notes = [part for note in chart.notes for part in wrapped(note, _SMALL, width)]
    return _Heading(title, entries, notes, line + len(notes) + chart.synthetic)


def _draw_heading(
    sheet: Sheet, heading: _Heading, left: float, top: float, size: tuple[float, float]
) -> None:
    def place(x: float, line: float) -> tuple[float, float]:
        return (left + x) / size[0], (top - _LINE * (line + 0.78)) / size[1]

    for line, text in enumerate(heading.title):
        sheet.text(*place(0, line - 0.08), text, size=_NORMAL)
    last = len(heading.title)
    for mark, texts, x, line in heading.entries:
        start, end = place(x, line - 0.22), place(x + _KEY - 5, line - 0.22)
        sheet.add_artist(_key(mark, start, end, 6 / size[1]))
        for offset, text in enumerate(texts):
            sheet.text(*place(x + _KEY, line + offset), text, size=_SMALL)
        last = max(last, line + len(texts))
    for line, text in enumerate(heading.notes, last):
        sheet.text(*place(0, line), text, size=_SMALL, color=GREY)


def _key(mark: Mark, start: tuple[float, float], end: tuple[float, float], tall: float) -> Artist:
    (left, y), right = start, end[0]
    if mark.shape in ("bars", "band"):
        return Rectangle((left, y - tall / 2), right - left, tall, color=mark.colour, linewidth=0)
    xs = [(left + right) / 2] if mark.shape in ("points", "ticks") else [left, right]
    return Line2D(xs, [y] * len(xs), **_stroke(mark))


def _stroke(mark: Mark) -> dict[str, Any]:
    if mark.shape in ("points", "ticks"):
        return {
            "color": mark.colour,
            "linestyle": "none",
            "marker": "|" if mark.shape == "ticks" else mark.marker,
            "markersize": 5 if mark.shape == "ticks" or mark.filled else 3.4,
            "markerfacecolor": mark.colour if mark.filled else "none",
            "markeredgewidth": 0.7,
            "zorder": 4 if mark.filled else 2,
            "clip_on": not mark.filled,
        }
    return {
        "color": mark.colour,
        "linestyle": (0, mark.dash) if mark.dash else "-",
        "linewidth": {"steps": 0.8, "rule": 1.1}.get(mark.shape, 1.4),
        "zorder": 2 if mark.shape == "steps" else 3,
    }


def _draw_chart(axes: Axes, chart: Chart, left: float, size: tuple[float, float]) -> None:
    axes.set_autoscale_on(False)
    for axis, drawn, set_scale, set_limits, length in (
        (chart.x, axes.xaxis, axes.set_xscale, axes.set_xlim, size[0]),
        (chart.y, axes.yaxis, axes.set_yscale, axes.set_ylim, size[1] + 24),
    ):
        if isinstance(axis.scale, tuple):
            set_scale("function", functions=axis.scale)
        elif axis.scale == "log":
            set_scale("log")
        set_limits(axis.low, axis.high)
        drawn.set_minor_locator(NullLocator())
        drawn.set_ticks([tick for tick, _ in axis.ticks], [text for _, text in axis.ticks])
        drawn.set_label_text("".join(wrapped(axis.label, _NORMAL, length, 1)))
        set_limits(axis.low, axis.high)
    axes.xaxis.set_label_coords(0.5, -19 / size[1])
    axes.yaxis.set_label_coords((14 - left) / size[0], 0.5)
    axes.grid(chart.grid)
    for mark in chart.marks:
        _draw_mark(axes, mark)
    if chart.synthetic:
        box = {"boxstyle": "square,pad=0.22", "facecolor": "#fff3d1", "edgecolor": "#8a6100"}
        style = {"size": 8, "color": "#5c4100", "bbox": box | {"linewidth": 0.5}}
        axes.text(2 / size[0], 1 + 8 / size[1], _SYNTHETIC, style, transform=axes.transAxes)


def _draw_mark(axes: Axes, mark: Mark) -> None:
    x, y = np.asarray(mark.x, float), np.asarray(mark.y, float)
    if mark.shape == "bars":
        axes.stairs(y, x, fill=True, color=mark.colour, linewidth=0, label=mark.label, zorder=1)
        axes.vlines(x[1:-1], 0, np.minimum(y[1:], y[:-1]), "white", linewidth=0.6, zorder=1.1)
    elif mark.shape == "band":
        axes.axvspan(x[0], x[1], color=mark.colour, linewidth=0, label=mark.label, zorder=0.4)
    elif mark.shape == "rule":
        if math.isfinite(x[0]):
            axes.axvline(x[0], label=mark.label, **_stroke(mark))
    else:
        style = "steps-post" if mark.shape == "steps" else "default"
        axes.plot(x, y, drawstyle=style, label=mark.label, **_stroke(mark))
