"""The plan that a prime is drawn by: the tidiest of those that the sweep finds.

Plans are judged on their geometry with a plain box in each slot, so a prime keeps its shape
whatever it holds. Each route's choices are settled one at a time while that helps.
"""

from functools import cache

from rket.figures.layout_parts import BOX_BREADTH, BOX_LENGTH, Part
from rket.figures.plan import Choices, Plan, fitted
from rket.figures.sweep import routes
from rket.networks.primes import Prime

_ROUTES = 300
_FINALISTS = 24
_BOX = Part(BOX_LENGTH, BOX_BREADTH // 2, BOX_BREADTH // 2)

# What each fault or merit is worth, in pixels of wire.
_WIDTH, _HEIGHT, _OFF_CENTRE = 1, 2, 4
_CORNER, _BOX_LINE, _SYMMETRY = 40, 12, 90


@cache
def plan_of(prime: Prime) -> Plan:
    """Return the prime's plan."""
    # Routes that a symmetry of the prime exchanges are judged alike, so one stands for them all.
    offered: dict[int, Choices] = {}
    for route in routes(prime)[:_ROUTES]:
        choices = Choices(route.columns)
        first = choices.plan([0] * len(choices.counts))
        offered.setdefault(_untidiness(first, prime.slots), choices)
    settled = [_settled(offered[mark], prime.slots) for mark in sorted(offered)[:_FINALISTS]]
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
