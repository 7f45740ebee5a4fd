"""The @formula decorator: dimensions, source and range of validity of a plain function."""

import inspect
import re
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import replace
from functools import cached_property, update_wrapper
from typing import Annotated, Any, get_args

import numpy as np

from calclib.base.errors import CalcError, located
from calclib.base.units import Quantity, Unit, unit
from calclib.core.expressions import Condition, Guard, Term, as_term, evaluate, guards_of, holds

# An argument may come in any unit of the same kind. A result comes back in the unit named here.
Ratio = Annotated[Term, ""]
Count = Annotated[Term, ""]
Angle = Annotated[Term, "degree"]
Length = Annotated[Term, "mm"]
Area = Annotated[Term, "mm**2"]
SectionModulus = Annotated[Term, "mm**3"]
SecondMoment = Annotated[Term, "mm**4"]
Mass = Annotated[Term, "kg"]
Density = Annotated[Term, "kg/m**3"]
Inertia = Annotated[Term, "kg*m**2"]
Time = Annotated[Term, "s"]
Life = Annotated[Term, "hour"]
Speed = Annotated[Term, "m/s"]
Acceleration = Annotated[Term, "m/s**2"]
RotationalSpeed = Annotated[Term, "rpm"]
AngularSpeed = Annotated[Term, "rad/s"]
Frequency = Annotated[Term, "Hz"]
Force = Annotated[Term, "N"]
Moment = Annotated[Term, "N*m"]
Stress = Annotated[Term, "MPa"]
Power = Annotated[Term, "kW"]
Stiffness = Annotated[Term, "N/mm"]

_required: ContextVar[list[Guard]] = ContextVar("required")


def require(condition: Condition, message: str) -> None:
    """Inside a formula: state where it is valid. `message` says what must be true."""
    _required.get().append(Guard(condition, message))


def value_of(term: Term, name: str) -> Any:
    """The SI value of a term that holds only numbers, within the validity of its formulas."""
    with np.errstate(all="ignore"):
        for guard in guards_of(term):
            if not np.all(holds(guard.condition, {})):
                raise CalcError(f"{name}: {guard.message}")
        value = evaluate(term, {})
    if not np.all(np.isfinite(value)):
        raise CalcError(f"{name} has no finite value for these arguments")
    return value


class Formula:
    """Given a sheet's terms it returns a term; given quantities or arrays, a quantity."""

    def __init__(self, function: Callable[..., Term], source: str) -> None:
        update_wrapper(self, function)
        self.function, self.source = function, source
        self.name = f"{function.__module__.rpartition('.')[2]}.{function.__name__}"
        self.signature = inspect.signature(function)

    @cached_property
    def units(self) -> dict[str, Unit]:
        """The unit of each argument, and of the result under 'return'."""
        hints = inspect.get_annotations(self.function, eval_str=True)
        for name in (*self.signature.parameters, "return"):
            if len(get_args(hints.get(name))) != 2:
                raise CalcError(f"{self.name}: annotate '{name}' with a dimension, such as Length")
        return {name: unit(get_args(hint)[1]) for name, hint in hints.items()}

    @cached_property
    def documentation(self) -> tuple[str, dict[str, str]]:
        """From the docstring: what the formula gives, and the meaning of each argument."""
        text = inspect.getdoc(self.function) or ""
        meanings = dict(re.findall(r"^(\w+): (.*(?:\n +.*)*)", text, re.MULTILINE))
        for name in self.signature.parameters:
            if name not in meanings:
                raise CalcError(f"{self.name}: its docstring has no line '{name}: meaning'")
        paragraphs = [p for p in text.split("\n\n") if p.partition(":")[0] not in meanings]
        ordered = {name: " ".join(meanings[name].split()) for name in self.signature.parameters}
        return " ".join(" ".join(paragraphs).split()), ordered

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        bound = self.signature.bind(*args, **kwargs)
        bound.apply_defaults()
        term = self.expression(**bound.arguments)
        if any(isinstance(value, Term) for value in bound.arguments.values()):
            return term
        if _required.get(None) is not None:  # called with plain numbers by another formula
            return term
        value = value_of(term, self.name)
        return Quantity(value / self.units["return"].factor, self.units["return"].text)

    def expression(self, **arguments: Any) -> Term:
        terms = {name: as_term(value) for name, value in arguments.items()}
        for name, term in terms.items():
            self._check(name, term)
        guards: list[Guard] = []
        token = _required.set(guards)
        try:
            with located(self.name):
                result = as_term(self.function(**terms))
        finally:
            _required.reset(token)
        self._check("return", result)
        return replace(result, guards=(*guards, *result.guards), formulas=(*result.formulas, self))

    def _check(self, name: str, term: Term) -> None:
        wanted = self.units[name]
        if term.dimension != wanted.dimension:
            what = "the result" if name == "return" else name
            raise CalcError(f"{self.name}: {what} is {term.dimension}, not {wanted.dimension}")


def formula(source: str) -> Callable[[Callable[..., Term]], Formula]:
    """Make a function of terms a formula that cites `source`."""
    return lambda function: Formula(function, source)
