"""Which few sections to stock: the candidates, and the best choice among the designs found with them."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from coldframe.sections.calculation import properties
from coldframe.sections.formulas.records import Floats
from coldframe.sections.shapes.channel import Channel
from coldframe.sections.steel import Steel

MOST_CANDIDATES = 18  # every subset of them is tried
# A stock is a whole number, with a bit set for each candidate in it.
Stock = int


def stock_of(places: Iterable[int]) -> Stock:
    return sum(1 << place for place in set(places))


def places_in(stock: Stock) -> list[int]:
    return [place for place in range(stock.bit_length()) if stock >> place & 1]


def candidates(
    used: Sequence[Channel], fixed: Sequence[Channel], catalogue: Sequence[Channel], steel: Steel
) -> tuple[Channel, ...]:
    """The fixed sections, the strongest used, the most used in each band of strength, then unused ones."""
    uses = Counter(used)

    def by_strength(channels: Iterable[Channel]) -> list[Channel]:
        return sorted(set(channels), key=lambda channel: (properties(channel, steel).Weff, channel.label))

    chosen = list(dict.fromkeys([*fixed, *by_strength(used)[-2:]]))[:MOST_CANDIDATES]
    for offered in (used, catalogue):
        rest = by_strength(set(offered) - set(chosen))
        if bands := min(len(rest), MOST_CANDIDATES - len(chosen)):
            for band in np.array_split(np.arange(len(rest)), bands):
                chosen.append(max((rest[place] for place in band[::-1]), key=lambda channel: uses[channel]))
    return tuple(by_strength(chosen))


def totals(cells: Iterable[Mapping[Stock, float]], count: int) -> Floats:
    """For every stock, the steel of all the cells, each taking the least of its designs that it allows."""
    total = np.zeros(1 << count)
    for designs in cells:
        least = np.full(1 << count, np.inf)
        least[list(designs)] = list(designs.values())
        for place in range(count):  # a stock allows whatever it would without this section
            halves = least.reshape(-1, 2, 1 << place)
            np.minimum(halves[:, 1], halves[:, 0], out=halves[:, 1])
        total += least
    return total


def best_stocks(total: Floats, size: int, count: int = 1) -> list[Stock]:
    """The best few with so many sections, of those that give every cell a design."""
    stocks = np.flatnonzero((np.bitwise_count(np.arange(len(total))) == size) & np.isfinite(total))
    return [int(stock) for stock in stocks[np.argsort(total[stocks], kind="stable")[:count]]]
