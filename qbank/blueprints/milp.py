"""A mixed-integer linear program, built a row at a time and solved by SciPy."""

import math
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

NODE_LIMIT = 200
"""The search is limited by nodes, not by time, so that a busy machine picks the same paper."""
_COST_OFFSET = 10_000.0
"""The cost of a fixed last variable, which makes SciPy's relative gap nearly an absolute one."""
_INFEASIBLE = 2


class Undecided(Exception):
    """The search ended with neither a solution nor a proof that there is none."""


@dataclass
class IntegerProgram:
    """Minimise the cost of variables that each lie between zero and their limit."""

    costs: list[float] = field(default_factory=list)
    _limits: list[float] = field(default_factory=list)
    _whole: list[bool] = field(default_factory=list)
    _rows: list[tuple[Mapping[int, float], float, float]] = field(default_factory=list)

    def variable(self, limit: float, cost: float = 0, *, whole: bool = True) -> int:
        """Add a variable, and return its index."""
        self.costs.append(cost)
        self._limits.append(limit)
        self._whole.append(whole)
        return len(self.costs) - 1

    def require(
        self, terms: Mapping[int, float], low: float = -math.inf, high: float = math.inf
    ) -> None:
        """Add a constraint. ``terms`` maps each variable's index to its coefficient."""
        self._rows.append((terms, low, high))

    def solve(self, seconds: float, slack: float = 0) -> list[int] | None:
        """A solution within about ``slack`` of the least cost, or None if it is infeasible."""
        if any(low > high or not (terms or low <= 0 <= high) for terms, low, high in self._rows):
            return None
        if not self.costs:
            return []
        if seconds <= 0:
            raise Undecided
        run = self._runner(seconds)
        zeros, close = [0] * len(self.costs), {"mip_rel_gap": slack / _COST_OFFSET}
        relaxed = run(zeros, False)
        if relaxed.status == _INFEASIBLE:
            return None
        # The LP relaxation is nearly all integers. Using it as a lower bound is many times faster.
        kept = [int(x + 1e-6) * whole for x, whole in zip(relaxed.x, self._whole, strict=False)]
        result = run(kept, True, node_limit=1, **close)
        if result.x is None or result.fun > relaxed.fun + slack + 1e-6:
            result = run(zeros, True, node_limit=NODE_LIMIT, **close)
        if result.x is None and result.status != _INFEASIBLE:
            result = run(zeros, True, mip_rel_gap=1e9)
        if result.status == _INFEASIBLE:
            return None
        if result.x is None:
            raise Undecided
        return [round(value) for value in result.x[:-1]]

    def _runner(self, seconds: float) -> Callable[..., Any]:
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import coo_matrix

        terms, lows, highs = zip(*self._rows, strict=True)
        entries = [(r, c, value) for r, row in enumerate(terms) for c, value in row.items()]
        rows, columns, values = zip(*entries, strict=True)
        shape = (len(terms), len(self.costs) + 1)
        matrix = coo_matrix((values, (rows, columns)), shape, dtype=float)
        deadline = time.monotonic() + seconds

        def run(floors: list[int], whole: bool, **options: float) -> Any:
            result = milp(
                [*self.costs, _COST_OFFSET],
                integrality=[*self._whole, False] if whole else None,
                bounds=Bounds([*floors, 1], [*self._limits, 1]),
                constraints=LinearConstraint(matrix, lows, highs),
                options={"time_limit": max(0.01, deadline - time.monotonic()), **options},
            )
            stuck = not whole and result.x is None and result.status != _INFEASIBLE
            if stuck or "time limit" in result.message.casefold():
                raise Undecided
            return result

        return run
