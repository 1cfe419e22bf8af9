"""The plan that a prime is drawn by: the tidiest of those that the sweep finds.

Plans are judged on their geometry with a plain box in each slot, so a prime keeps its shape
whatever it holds. Each route's choices are settled one at a time while that helps.
"""

from functools import cache

from rket.figures.parts import BOX_BREADTH, BOX_LENGTH, Part
from rket.figures.plan import Choices, Plan, fitted
from rket.figures.sweep import routes
from rket.networks.primes import Prime

_ROUTES = 30
_BOX = Part(BOX_LENGTH, BOX_BREADTH // 2, BOX_BREADTH // 2)

# What each fault or merit is worth, in pixels of wire.
_WIDTH, _HEIGHT, _CORNER, _BOX_LINE, _OFF_CENTRE, _SYMMETRY, _DEAD_END = 1, 1, 20, 12, 1, 70, 25


@cache
def plan_of(prime: Prime) -> Plan:
    """Return the prime's plan."""
    settled = [_settled(Choices(route.columns), prime.slots) for route in routes(prime)[:_ROUTES]]
    return min(settled, key=lambda judged: judged[0])[1]


def _settled(choices: Choices, slots: int) -> tuple[int, Plan]:
    def judged(picks: list[int]) -> tuple[int, Plan]:
        plan = choices.plan(picks)
        return _untidiness(plan, slots), plan

    picks = [0] * len(choices.counts)
    best = judged(picks)
    for choice, options in enumerate(choices.counts):
        for option in range(1, options):
            trial = [*picks[:choice], option, *picks[choice + 1 :]]
            if (other := judged(trial))[0] < best[0]:
                best, picks = other, trial
    return best


def _untidiness(plan: Plan, slots: int) -> int:
    part = fitted(plan, [_BOX] * slots)
    half = BOX_LENGTH // 2
    boxes = {(x, y + half) if turned else (x + half, y) for x, y, turned in part.places}
    right, bottom = part.length, part.below - part.above
    images = (
        {(right - x, y) for x, y in boxes},
        {(x, bottom - y) for x, y in boxes},
        {(right - x, bottom - y) for x, y in boxes},
    )
    corners = sum(
        tracks.count(end) == 1 for _, tracks in plan.buses for end in (min(tracks), max(tracks))
    )
    return (
        sum(c - a + d - b for a, b, c, d in part.wires)
        + _WIDTH * part.length
        + _HEIGHT * (part.above + part.below)
        + _CORNER * corners
        + _BOX_LINE * (len({x for x, _ in boxes}) + len({y for _, y in boxes}))
        + _OFF_CENTRE * abs(bottom)
        - _SYMMETRY * images.count(boxes)
    )
