"""Running a template's worked examples through its steps."""

from collections.abc import Iterator

import numpy as np

from graders.tolerance import Tolerance
from graders.units import parse_quantity
from qbank.errors import suggest
from qbank.templates.calculation import Values
from qbank.templates.faults import Fault, Faults
from qbank.templates.fields import ExampleSpec
from qbank.templates.numbers import cell, in_unit
from qbank.templates.params import quantity_in
from qbank.templates.template import Template


def example_faults(template: Template) -> Iterator[Fault]:
    """Where the steps do not give what an example expects."""
    faults = Faults()
    for index, example in enumerate(template.spec.examples):
        with faults.at("examples", index, about=f"example {index + 1}"):
            given = _given(template, example)
            refusals: list[tuple[np.typing.NDArray[np.bool_], str]] = []
            values = template.calculation.solve(given, 1, refusals, lambda _, exact: exact)
            for name in example.expect:
                with faults.at("examples", index, "expect", name, about=f"example {index + 1}"):
                    _compare(template, example, name, values, refusals[0][1] if refusals else "")
    return iter(faults)


def _given(template: Template, example: ExampleSpec) -> Values:
    """The example's values in SI. A parameter that it leaves open is NaN."""
    calculation = template.calculation
    words = {name for axis in template.axes for name in axis.columns} - calculation.params.keys()
    pinned = template.configured(params={n: v for n, v in example.given.items() if n in words})
    given = {
        name: unit.to_si(np.array([column[0] if (column == column[0]).all() else np.nan]))
        for axis in pinned.axes
        for name, unit in axis.units.items()
        for column in [axis.columns[name]]
    }
    for name, text in example.given.items():
        if name in calculation.kinds:
            unit = calculation.unit_of(name)
            given[name] = unit.to_si(np.array([quantity_in(text, unit)]))
        elif name not in words:
            hint = suggest(name, calculation.kinds)
            raise Fault(f'there is no parameter or step "{name}".{hint}', "given", name)
    return given


def _compare(template: Template, example: ExampleSpec, name: str, values: Values, why: str) -> None:
    calculation, text = template.calculation, example.expect[name]
    if name not in calculation.steps:
        raise ValueError(f'there is no step "{name}".{suggest(name, calculation.steps)}')
    if name in example.given:
        raise ValueError(f'"{name}" is both given and expected, which proves nothing.')
    expected, unit = parse_quantity(text)
    own = calculation.unit_of(name)
    if not unit.text:
        unit = own
    elif unit.dimension != own.dimension:
        raise ValueError(f'step "{name}" has {calculation.kinds[name]}, but "{text}" is expected.')
    is_difference = own.is_difference or calculation.kinds[name].nature == "difference"
    found = float((values[name] / unit.scale if is_difference else in_unit(values[name], unit))[0])
    if np.isnan(found):
        missing = [param for param in calculation.params if np.isnan(values[param][0])]
        cause = f"It gives no {', '.join(missing)}." if missing else f"{why or 'Check it'}."
        raise ValueError(f'step "{name}" has no value. {cause}')
    if not Tolerance.parse(example.tolerance, unit).contains(expected, found):
        raise ValueError(
            f'step "{name}" gives {cell(found, 5)} {unit.text}'.rstrip()
            + f", but {text} is expected. Find which is wrong, the steps or the example."
        )
