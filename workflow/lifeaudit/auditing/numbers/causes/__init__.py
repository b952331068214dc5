"""Why a number differs. Each rule tests one hypothesis, and gives its evidence in a sentence."""

from collections.abc import Callable

from lifeaudit.auditing.numbers.case import Case, Docket
from lifeaudit.auditing.numbers.causes import borrowed, likelihood, sample_size, slips
from lifeaudit.auditing.outcome import Cause

Rule = Callable[[Docket, Case], Cause | None]

# Facts: where one holds, it is stated.
SHOWN: list[Rule] = [
    likelihood.outside_support,
    likelihood.above_maximum,
    likelihood.not_at_maximum,
    borrowed.other_reading,
    borrowed.inherited,
]
# Guesses: the first that holds is offered, unless a fact has already reproduced the number.
GUESSED: list[Rule] = [
    sample_size.implied_n,
    sample_size.miscounted_parameters,
    slips.sign,
    slips.decimal_shift,
    borrowed.other_cell,
    slips.digit_slip,
    sample_size.implied_n_alone,
]
_REPRODUCING = ("other-reading", "inherited")


def causes_of(docket: Docket, case: Case) -> list[Cause]:
    shown = [cause for rule in SHOWN if (cause := rule(docket, case))]
    if any(cause.name in _REPRODUCING for cause in shown):
        return shown
    guess = next((cause for rule in GUESSED if (cause := rule(docket, case))), None)
    return [guess, *shown] if guess else shown
