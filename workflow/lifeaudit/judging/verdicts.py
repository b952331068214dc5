"""The verdict fields of a claim, for every kind of claim."""

from typing import Any

from lifeaudit.formulas.calculator import Uncomputable
from lifeaudit.judging.outcome import Cause

Fields = dict[str, Any]

ILLEGIBLE = Uncomputable("the copy does not show clearly what was meant", "illegible")


def holds(sentence: str) -> Fields:
    return {"verdict": "reproduced", "explanation": sentence}


def consistent(cause: Cause) -> Fields:
    return {"verdict": "consistent", "causes": [cause], "explanation": cause.sentence}


def fails(
    sentence: str, evidence: str = "", cause: str = "contradiction", shared: str = ""
) -> Fields:
    return {
        "verdict": "differs",
        "causes": [Cause(name=cause, sentence=sentence, shared=shared)],
        "explanation": f"{sentence} {evidence}".strip(),
    }


def unverifiable(reason: Uncomputable, remark: str = "") -> Fields:
    sentence = f"It cannot be checked, because {str(reason).rstrip('.')}."
    return {
        "verdict": "unverifiable",
        "causes": [Cause(name=reason.cause, sentence=sentence)],
        "explanation": f"{sentence} {remark}".strip(),
    }
