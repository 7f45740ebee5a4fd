"""How a check's utilisation follows each input behind it."""

import math
from dataclasses import dataclass, replace

from calclib.base.errors import CalcError
from calclib.chapter.chapters import Chapter
from calclib.core.expressions import evaluate
from calclib.core.outcome import Outcome, Verdict

STEP = 0.01


@dataclass(frozen=True)
class Sensitivity:
    key: str
    changed_to: float  # in SI
    verdict: Verdict  # of the check, with this one change
    ratio: float  # nearby, the utilisation goes as the input to this power


def sensitivities(chapter: Chapter, outcome: Outcome, check: str) -> list[Sensitivity]:
    """For each input that moves the check's utilisation, the strongest first, to a tenth."""
    behind = outcome.record.inputs_behind(outcome.record.checks[check].names, outcome.design.given)
    found = [_sensitivity(chapter, outcome, check, key) for key in behind]
    # Among like ratios, what the designer can change goes before the factors of a handbook.
    factors = {key for key, item in outcome.record.inputs.items() if item.kind == "factor"}
    return sorted(filter(None, found), key=lambda s: (-round(abs(s.ratio), 1), s.key in factors))


def _sensitivity(chapter: Chapter, outcome: Outcome, check: str, key: str) -> Sensitivity | None:
    """From one run with the input 1 % up, or at the nearest value that is possible."""
    now, before, allowed = outcome.values[key], outcome.checks[check], chapter.range_of(key)
    if not (now and before.utilisation) or outcome.record.names_of(key):
        return None
    for step in (1, -1, 2, -2) if allowed.whole else (STEP * now, -STEP * now):
        if step / now <= -1 or not allowed.admits(now + step):
            continue
        try:
            changed = _changed(chapter, outcome, outcome.design.given | {key: now + step})
        except CalcError:
            continue
        after = changed.judge(changed.record.checks[check])
        if after.utilisation:
            ratio = math.log(after.utilisation / before.utilisation) / math.log1p(step / now)
            return Sensitivity(key, now + step, after, ratio) if abs(ratio) > 1e-9 else None
    return None


def _changed(chapter: Chapter, outcome: Outcome, given: dict[str, float]) -> Outcome:
    """A stored figure moves in step with its rule. A jump to that rule's figure is no slope."""
    changed = chapter.compute(replace(chapter.design(given), trusted=True))
    for key, rule in outcome.record.rules.items():
        is_lost = outcome.states[key] == "stored" and changed.states[key] == "rule"
        if is_lost and rule.expression is not None:
            before, after = evaluate(rule.expression, outcome.values), changed.values[key]
            if outcome.record.names_of(key):
                figure = outcome.values[key] if after == before else after
            else:
                figure = outcome.values[key] * after / before if before else after
            if math.isfinite(figure):
                given = given | {key: figure}
                changed = chapter.compute(replace(chapter.design(given), trusted=True))
    return changed
