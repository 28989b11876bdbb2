"""One run from given domains to their fixpoint."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter

from ac_plugins import _limits
from ac_plugins._clock import Clock, OutOfTime
from ac_plugins._compile.auxiliaries import Auxiliary, auxiliaries, settle
from ac_plugins._compile.implied import implied_rules
from ac_plugins._compile.journal import Event, read_events, sources_of
from ac_plugins._compile.layout import Domains, Layout, Purpose, wide_variables
from ac_plugins._compile.oracles import Oracles
from ac_plugins._compile.program import ARC_CONSISTENCY, Program
from ac_plugins._intervals import IntervalSet
from ac_plugins._model import Variable
from ac_plugins._rules.base import Rule
from ac_plugins._rules.linear import merged_unary
from ac_plugins.kernel.algorithms.pc import PathConsistency
from ac_plugins.kernel.algorithms.sac import SingletonConsistency

OVER_BUDGET = "over budget: too many combinations of values remain to try them all"
TOO_WIDE = "over budget: it needs the values of a domain that is too wide to list"


class Closure:
    """`domains` is sound at every moment, so also when the clock stops the run.

    With `records`, `events` tells what removed what. That needs `auto` or `sac` on "arcs".
    """

    def __init__(
        self, domains: Domains, rules: Sequence[Rule], clock: Clock, records: bool = False
    ) -> None:
        self.domains = dict(domains)
        self.consistent = all(domains.values())
        self.complete = True
        self.events: list[Event] = []
        self.oracles = Oracles(clock.meter)
        self.waiting: list[tuple[Rule, str]] = []
        self._rules = rules
        self._clock = clock
        self._records = records
        self._program: Program | None = None
        self._paths: list[PathConsistency] = []

    def reach(self, algorithm: str = "auto", ordering: str = "fifo") -> Closure:
        try:
            self._reach_in_stages(algorithm, ordering)
        except OutOfTime:
            self.complete = False
        if not self.consistent:
            self.complete = True
            self.waiting = []
        if not self._paths:
            self._program = None  # its tables are large
        return self

    def compile(self, purpose: Purpose, algorithm: str = "auto") -> Program | None:
        """For search, which lists every domain. None if the unary rules leave no solution."""
        self._clock.check()
        rules = self._apply_unary(self._rules)
        if not self.consistent:
            return None
        with self._clock:
            layout = Layout(self.domains, rules, set(), self._clock, purpose)
            return Program(layout, self.oracles, algorithm)

    def _reach_in_stages(self, algorithm: str, ordering: str) -> None:
        """A wide variable that has become small is listed by compiling again."""
        self._clock.check()
        self._clock.meter.allowance = _limits.SHARED_ALLOWANCE
        rules = self._apply_unary(self._rules)
        if not self.consistent:
            return
        for _ in range(_limits.MOST_STAGES):
            implied = implied_rules(rules, self.domains, self._clock)
            is_plain = algorithm in ARC_CONSISTENCY and not self._records
            aside = auxiliaries(rules, implied) if is_plain else []
            others = self._apply_unary(implied)
            if not self.consistent:
                return
            layout = self._layout([*rules, *others], aside)
            program = Program(layout, self.oracles, algorithm, ordering)
            self._run(program, algorithm)
            if not self.consistent:
                return
            if not layout.wide or wide_variables(self._among(layout.variables)) >= layout.wide:
                for auxiliary in self._clock.paced(aside):
                    settle(auxiliary, self.domains)
                return
        self.complete = False

    def _layout(self, rules: list[Rule], aside: list[Auxiliary]) -> Layout:
        domains = self.domains
        if aside:
            domains = self._among(domains.keys() - {auxiliary.variable for auxiliary in aside})
            covered = {rule for auxiliary in aside for rule in auxiliary.rules}
            rules = [rule for rule in rules if rule not in covered]
        return Layout(domains, rules, wide_variables(domains), self._clock, "prune")

    def _among(self, variables: Iterable[Variable]) -> Domains:
        return {v: self.domains[v] for v in sorted(variables, key=attrgetter("index"))}

    def _apply_unary(self, rules: Sequence[Rule]) -> list[Rule]:
        """Returns the other rules."""
        unary = [rule for rule in rules if len(rule.scope) < 2 and rule.merges]
        if not unary:
            return list(rules)
        for rule in self._clock.paced(unary if self._records else merged_unary(unary)):
            if not self.consistent:
                break
            if rule.scope:
                self._narrow(rule, rule.scope[0])
            else:
                self.consistent = self.oracles.make([rule]).accepts(())
            if self._records and not self.consistent:
                self.events.append(Event(rule.sources()))
        return [rule for rule in rules if len(rule.scope) > 1 or not rule.merges]

    def _narrow(self, rule: Rule, variable: Variable) -> None:
        before = self.domains[variable]
        after = rule.accepted_keys(before, self.oracles)
        self.consistent = bool(after)
        if after and len(after) < len(before):
            self.domains[variable] = after
            if self._records:
                removed = IntervalSet.of(before) - IntervalSet.of(after)
                self.events.append(Event(sources_of([rule]), variable, removed))

    def _run(self, program: Program, algorithm: str) -> None:
        self._program = program
        self._paths = []
        journal: list[tuple[int, int | None]] = []
        if self._records:
            program.engine.algorithm.journal = journal
        try:
            self.consistent = self._enforce(program, algorithm)
        except OutOfTime:
            self._collect(program)
            raise
        self._collect(program)
        if self._records:
            self.events += read_events(program, journal, self.consistent)
        self.waiting = [(rule, OVER_BUDGET) for rule in program.waiting()]
        self.waiting += [(rule, TOO_WIDE) for rule in program.layout.postponed]
        self.complete = not self.waiting and not program.layout.numbers.frozen

    def _collect(self, program: Program) -> None:
        for paths in self._paths:
            paths.release()
        if self.consistent:
            self.domains.update(program.layout.narrowed_domains())

    def _enforce(self, program: Program, algorithm: str) -> bool:
        engine = program.engine
        if algorithm == "sac":
            return SingletonConsistency(engine).enforce()
        if not engine.propagate():
            return False
        self._paths = [PathConsistency(engine, slots) for slots in program.components]
        changes = -1
        while changes != engine.store.changes:  # n-ary rules can link the components
            changes = engine.store.changes
            if not all(paths.enforce() for paths in self._paths):
                return False
        return True

    def forbidden_by_paths(self, x: Variable, y: Variable) -> list[tuple[int, int]]:
        """The pairs of remaining keys that path consistency knows to be impossible."""
        if self._program is not None:
            layout = self._program.layout
            for slots, paths in zip(self._program.components, self._paths, strict=False):
                if layout.slot[x] in slots and layout.slot[y] in slots:
                    pairs = paths.forbidden_pairs(layout.slot[x], layout.slot[y])
                    xs = layout.keys_at(x, [a for a, _ in pairs])
                    return list(zip(xs, layout.keys_at(y, [b for _, b in pairs]), strict=True))
        return []

    def path_components(self) -> Iterator[list[Variable]]:
        if self._program is not None:
            for slots in self._program.components:
                yield [self._program.layout.variables[slot] for slot in slots]
