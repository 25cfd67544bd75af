"""A mixed-integer programme, built a row at a time and solved by SciPy."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

NODE_LIMIT = 200
"""The search is cut short by nodes, not by time, so that a busy machine picks the same paper."""
_BALLAST = 10_000.0


class Undecided(Exception):
    """The search ended with neither a solution nor a proof that there is none."""


@dataclass
class Programme:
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
        """Keep the sum of these multiples of variables between two bounds."""
        self._rows.append((terms, low, high))

    def solve(self, seconds: float, slack: float = 0) -> list[int] | None:
        """A solution that costs about ``slack`` more than the best at most, or None if none."""
        if any(low > high or not (terms or low <= 0 <= high) for terms, low, high in self._rows):
            return None
        if not self.costs:
            return []
        if seconds <= 0:
            raise Undecided
        from scipy.optimize import Bounds, LinearConstraint, milp
        from scipy.sparse import coo_matrix

        terms, lows, highs = zip(*self._rows, strict=True)
        entries = [(r, c, value) for r, row in enumerate(terms) for c, value in row.items()]
        rows, columns, values = zip(*entries, strict=True)
        # SciPy takes only a relative gap. A last variable, fixed and costly, makes it absolute.
        size, gap = len(self.costs) + 1, slack / _BALLAST
        matrix = coo_matrix((values, (rows, columns)), (len(terms), size), dtype=float)
        # The node limit may strike before any solution is found; then the first one will do.
        for options in ({"mip_rel_gap": gap, "node_limit": NODE_LIMIT}, {"mip_rel_gap": 1e9}):
            result = milp(
                [*self.costs, _BALLAST],
                integrality=[*self._whole, False],
                bounds=Bounds([0] * len(self.costs) + [1], [*self._limits, 1]),
                constraints=LinearConstraint(matrix, lows, highs),
                options={"time_limit": seconds, **options},
            )
            if result.status == 2:
                return None
            if "time limit" in result.message.casefold():
                break
            if result.x is not None:
                return [round(value) for value in result.x[:-1]]
        raise Undecided
