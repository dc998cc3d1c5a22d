"""Which sections to stock for a study: the search for each number of them, and its verification."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from coldframe.frame.results.design import Design
from coldframe.optim.runner.runner import Failure
from coldframe.optim.studies.stock import Stock, best_stocks, candidates, places_in, totals
from coldframe.reading.convert import steel_of
from coldframe.reading.study import Study
from coldframe.results.study import StockAdvice
from coldframe.results.summary import Data
from coldframe.services import study_tasks as tasks
from coldframe.services.problem import bounds_of, catalogue_of
from coldframe.services.study_tasks import Option
from coldframe.services.study_work import Work

LEADERS = (3, 1, 1)  # how many stocks of each size are searched closely, round by round
METHOD = (
    "Heuristic: every subset of the {count} candidate sections is compared, but on the lightest designs that "
    "a search found, so a better stock may exist. The sections counted are for columns, rafters and knee "
    "braces; purlins and rails are chosen freely besides, and their steel is in the totals. The totals are "
    "for one building of each cell that has a frame, and every design in them has been verified in full."
)


class StockSearch:
    def __init__(self, study: Study, work: Work, free: Mapping[int, tuple[Design, float, Data]]) -> None:
        """`free` has the design, objective and row of each cell that has a frame."""
        self._study, self._work, self._free = study, work, free
        self._cases = cases = {cell: study.cells[cell].case for cell in free}
        first = next(iter(cases.values()))
        used = [member for design, _, _ in free.values() for member in design.members]
        fixed = [member for case in cases.values() for member in bounds_of(case).members if member]
        self._sections = candidates(used, fixed, catalogue_of(first), steel_of(first))
        # A frame that is studied alone stands for a metre of building.
        self._areas = {cell: c.frame.span_m * (c.frame.length_m or 1.0) for cell, c in cases.items()}
        self._options: dict[int, dict[Stock, Option]] = {cell: {} for cell in free}
        self._verified: dict[tuple[int, Stock], Data] = {}
        self._failures: set[str] = set()

    def advice(self, most: int) -> StockAdvice:
        sizes = range(1, min(most, len(self._sections)) + 1)
        surveys = {cell: (self._cases[cell], self._sections, own[0]) for cell, own in self._free.items()}
        self._gather("stock: surveying", tasks.survey_stock, surveys)
        self._take_own_designs()
        searched: set[Stock] = set()
        for count in LEADERS:
            stocks = [s for size in self._leaders(sizes, count).values() for s in size if s not in searched]
            searched.update(stocks)
            if stocks:
                searches = {cell: self._search(cell, stocks) for cell in self._free}
                self._gather("stock: searching", tasks.search_stocks, searches)
        while self._verify(chosen := self._leaders(sizes, 1)):
            self._take_own_designs()  # in case one gave way to a design that has now failed
        advice = StockAdvice(METHOD.format(count=len(self._sections)), failures=sorted(self._failures))
        for size, stocks in chosen.items():
            self._describe(advice, size, stocks[0] if stocks else None)
        return advice

    def _run(
        self, doing: str, function: Callable[..., Any], arguments: Mapping[Any, tuple[Any, ...]]
    ) -> Iterator[tuple[Any, Any]]:
        for name, result in self._work.run(doing, function, arguments):
            if isinstance(result, Failure):
                self._failures.add(f"{doing}: {result.reason}")
            else:
                yield name, result

    def _gather(self, doing: str, function: Callable[..., Any], arguments: Mapping[int, Any]) -> None:
        for cell, found in self._run(doing, function, arguments):
            for option in map(Option._make, found):
                self._offer(cell, option)

    def _offer(self, cell: int, option: Option) -> bool:
        held = self._options[cell].get(option.stock)
        if better := held is None or option.objective < held.objective:
            self._options[cell][option.stock] = option
            self._verified.pop((cell, option.stock), None)
        return better

    def _take_own_designs(self) -> None:
        """They are verified already."""
        for cell, (design, objective, row) in self._free.items():
            if set(design.members) <= set(self._sections):
                option = Option(objective, design.layout, [self._sections.index(m) for m in design.members])
                if self._offer(cell, option):
                    self._verified[cell, option.stock] = row

    def _leaders(self, sizes: range, count: int) -> dict[int, list[Stock]]:
        steel = (
            {stock: option.objective * self._areas[cell] for stock, option in options.items()}
            for cell, options in self._options.items()
        )
        total = totals(steel, len(self._sections))
        return {size: best_stocks(total, size, count) for size in sizes}

    def _best(self, cell: int, stock: Stock) -> Option:
        return min(option for used, option in self._options[cell].items() if used & stock == used)

    def _search(self, cell: int, stocks: list[Stock]) -> tuple[Any, ...]:
        own = self._free[cell][0]
        starts = [
            (stock, [self._best(cell, stock).design(self._cases[cell], self._sections), own])
            for stock in stocks
        ]
        return self._cases[cell], self._sections, starts

    def _verify(self, chosen: Mapping[int, list[Stock]]) -> bool:
        """Whether any design was still to be verified. One that fails is dropped."""
        needed = {
            (cell, option.stock): (self._cases[cell], option.design(self._cases[cell], self._sections))
            for stocks in chosen.values()
            for stock in stocks
            for cell in self._free
            if (cell, (option := self._best(cell, stock)).stock) not in self._verified
        }
        verdicts = dict(self._run("stock: verifying", tasks.verified_row, needed))
        for cell, used in needed:
            option, verdict = self._options[cell].pop(used), verdicts.get((cell, used))
            if verdict is not None and verdict["row"]["feasible"]:
                self._options[cell][used] = option._replace(objective=verdict["objective"])
                self._verified[cell, used] = verdict["row"]
        return bool(needed)

    def _describe(self, advice: StockAdvice, size: int, stock: Stock | None) -> None:
        choice: Data = {"stock_size": size, "feasible": stock is not None, "exact": False, "sections": []}
        advice.choices.append(choice | {"penalty_percent": None, "worst_cell_percent": None})
        if stock is None:
            return
        total = free = 0.0
        penalties, used = [], 0
        for cell, (_, own, _) in self._free.items():
            option, area = self._best(cell, stock), self._areas[cell]
            total, free, used = total + option.objective * area, free + own * area, used | option.stock
            penalties.append(round(100 * (option.objective / own - 1), 2) + 0.0)
            row = self._verified[cell, option.stock] | {"penalty_percent": penalties[-1]}
            advice.designs.append({"stock_size": size, "values": self._study.cells[cell].values, **row})
        advice.choices[-1] |= {
            "sections": [self._sections[place].to_dict() for place in places_in(used)],
            "penalty_percent": round(100 * (total / free - 1), 2) + 0.0,
            "worst_cell_percent": max(penalties),
        }
