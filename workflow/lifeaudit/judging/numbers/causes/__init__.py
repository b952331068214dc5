"""Why a number differs. Each rule tests one hypothesis, and gives its evidence in a sentence."""

from collections.abc import Callable
from dataclasses import dataclass

from lifeaudit.judging.numbers.causes import likelihood, other_values, sample_size, slips
from lifeaudit.judging.numbers.reported import Reported, ReportedNumbers
from lifeaudit.judging.outcome import Cause


@dataclass(frozen=True)
class Hypothesis:
    name: str
    test: Callable[[ReportedNumbers, Reported], Cause | None]
    weight: int  # how much such an error can change what a reader believes, out of 100
    # A fact is stated wherever it holds. Of the guesses, only the first that holds is offered.
    guessed: bool = False
    reproduces: bool = False  # a fact that gives the printed number, which leaves nothing to guess
    settles: bool = False  # it says what was meant, so other readings are not worth showing


CAUSES = [
    Hypothesis("outside-support", likelihood.outside_support, 80),
    Hypothesis("above-maximum", likelihood.above_maximum, 75),
    Hypothesis("not-at-maximum", likelihood.not_at_maximum, 60),
    Hypothesis("other-reading", other_values.other_reading, 45, reproduces=True, settles=True),
    Hypothesis("inherited", other_values.inherited, 0, reproduces=True),
    Hypothesis("other-cell", likelihood.exchanged, 35, guessed=True, settles=True),
    Hypothesis("implied-n", sample_size.implied_n, 50, guessed=True),
    Hypothesis("contradiction", sample_size.miscounted_parameters, 65, guessed=True),
    Hypothesis("sign", slips.sign, 42, guessed=True, settles=True),
    Hypothesis("decimal-shift", slips.decimal_shift, 42, guessed=True, settles=True),
    Hypothesis("other-cell", other_values.other_cell, 35, guessed=True, settles=True),
    Hypothesis("digit-slip", slips.digit_slip, 25, guessed=True, settles=True),
    Hypothesis("implied-n", sample_size.implied_n_alone, 50, guessed=True),
    Hypothesis("unexplained", lambda *_: None, 20),
]
BY_NAME = {hypothesis.name: hypothesis for hypothesis in CAUSES}


def causes_of(numbers: ReportedNumbers, reported: Reported) -> list[Cause]:
    facts = [cause for h in CAUSES if not h.guessed and (cause := h.test(numbers, reported))]
    if any(BY_NAME[cause.name].reproduces for cause in facts) or likelihood.is_no_slip(
        numbers, reported
    ):
        return facts
    guess = next(
        (cause for h in CAUSES if h.guessed and (cause := h.test(numbers, reported))), None
    )
    return [guess, *facts] if guess else facts
