"""Slips of the pen: a sign, a decimal point, a digit."""

import math
from collections.abc import Iterator
from decimal import Decimal

from lifeaudit.judging.numbers.inputs import derivations
from lifeaudit.judging.numbers.reported import Reported, ReportedNumbers
from lifeaudit.judging.numbers.rows.paper_rows import rows_of
from lifeaudit.judging.outcome import Cause
from lifeaudit.paper.printed import Printed

_MOST_PLACES = 4


def _right_values(numbers: ReportedNumbers, reported: Reported) -> Iterator[float]:
    """What the paper would have printed without the slip."""
    if not reported.has_one_value or reported.printed.bound or len(reported.printed.digits) < 2:
        return
    found = [reported.own.number]
    # Each further candidate is a further chance of a false match, which few digits cannot afford.
    if len(reported.printed.digits) >= 4:
        found += [value.number for value in reported.values]
        if place := rows_of(numbers).find(reported):
            account, cell = rows_of(numbers).account(place[0]), place[1]
            found.append(cell.at(account.twin_peak or account.basis, {}).number)
        found += [each.centre.number for each in derivations(numbers, reported) if not each.faulty]
    yield from (value for value in dict.fromkeys(found) if math.isfinite(value) and value)


def sign(numbers: ReportedNumbers, reported: Reported) -> Cause | None:
    for value in _right_values(numbers, reported):
        if reported.printed.matches(-value):
            return Cause(name="sign", sentence="It is the right value with the opposite sign.")
    return None


def decimal_shift(numbers: ReportedNumbers, reported: Reported) -> Cause | None:
    for value in _right_values(numbers, reported):
        ratio = reported.printed.value / value
        places = round(math.log10(ratio)) if 0 < ratio < math.inf else 0
        if 0 < abs(places) <= _MOST_PLACES and reported.printed.matches(value * 10.0**places):
            size = "large" if places > 0 else "small"
            sentence = f"It has the right digits, but is {10 ** abs(places):,} times too {size}."
            return Cause(name="decimal-shift", sentence=sentence)
    return None


def digit_slip(numbers: ReportedNumbers, reported: Reported) -> Cause | None:
    printed = reported.printed
    for value in _right_values(numbers, reported):
        if value * printed.value > 0 and abs(value) < 1e15 * printed.unit:
            for slip, extra in ((_dropped, 0), (_changed, 0), (_transposed, 0), (_skipped, 1)):
                if words := slip(_digits(printed, value, extra), printed):
                    right = printed.alike(value, extra)
                    return Cause(name="digit-slip", sentence=f"It is {right} with {words}.")
    return None


def _digits(printed: Printed, value: float, extra: int) -> str:
    """The digits of `value` down to the last printed place, and `extra` more."""
    finer = Printed("", Decimal(1).scaleb(printed.exponent - extra))
    return "".join(map(str, finer.rounded(value).as_tuple().digits))


def _mismatches(right: str, printed: Printed) -> tuple[str, str, list[int]]:
    width = max(len(right), len(printed.digits))
    right, wrong = right.zfill(width), printed.digits.zfill(width)
    return right, wrong, [i for i in range(width) if right[i] != wrong[i]]


def _changed(right: str, printed: Printed) -> str | None:
    right, wrong, places = _mismatches(right, printed)
    if len(places) != 1:
        return None
    # The evidence is the digits after the slip, which an unrelated error would also change.
    after = len(right) - 1 - places[0]
    if after >= 2 or (after == 1 and len(right) >= 4):
        return f"a {wrong[places[0]]} in place of a {right[places[0]]}".replace("a 8", "an 8")
    return None


def _transposed(right: str, printed: Printed) -> str | None:
    right, wrong, places = _mismatches(right, printed)
    if len(right) >= 3 and len(places) == 2 and places[1] == places[0] + 1:
        pair = slice(places[0], places[1] + 1)
        if right[pair] == wrong[pair][::-1]:
            return f"the digits {right[pair]} transposed"
    return None


def _dropped(right: str, printed: Printed) -> str | None:
    """A digit is missing before the decimal point."""
    return _without_one(right, printed, range(len(right) - max(0, -printed.exponent)))


def _skipped(right: str, printed: Printed) -> str | None:
    """A digit is missing after the decimal point, so the others have moved up."""
    decimals = 1 - printed.exponent
    return _without_one(right, printed, range(max(0, len(right) - decimals), len(right)))


def _without_one(right: str, printed: Printed, places: range) -> str | None:
    for i in places:
        rest = right[:i] + right[i + 1 :]
        if len(right) - 1 - i >= 2 and len(rest) >= 3 and rest.lstrip("0") == printed.digits:
            return f"its digit {right[i]} dropped"
    return None
