"""Rules on one variable, or none, are applied before anything is compiled."""

from __future__ import annotations

from ac_plugins._compile.oracles import Oracles
from ac_plugins._model import Keys
from ac_plugins._rules.base import Rule
from ac_plugins._rules.linear import Linear


def is_unary(rule: Rule) -> bool:
    return len(rule.scope) < 2 and rule.merges


def accepted_keys(rule: Rule, keys: Keys, oracles: Oracles) -> Keys:
    """Those of `keys`, of the rule's one variable, that it accepts."""
    variable = rule.scope[0]
    if isinstance(rule, Linear) and variable.keys is variable.values:
        return rule.allowed & keys  # type: ignore[operator]
    accepts = oracles.make([rule]).accepts
    values = variable.pick(keys)
    return variable.as_keys([k for k, value in zip(keys, values, strict=True) if accepts((value,))])
