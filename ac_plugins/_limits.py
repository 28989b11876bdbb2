"""Every size limit and budget. docs/algorithms.md explains them to users."""


class TooLargeError(ValueError):
    """Raised at once, before the memory is allocated."""


# Refused.
MOST_VALUES = 10_000_000  # in one domain
MOST_VALUES_IN_ALL = 1_000_000_000
MOST_LISTED_PAIRS = 10_000_000  # in one answer of allowed_pairs
MOST_WORKING_BYTES = 2**30  # of AC-4's support lists, or of path consistency's resume points

# Remembered answers of predicates, in one call of the API.
MOST_CACHE_BYTES = 2**27
MOST_CACHED_TUPLES = 2**25  # of one constraint

# A predicate with at most this many tuples left is made arc consistent whatever it costs.
FREE_PAIRS = 2**22
FREE_TUPLES = 2**16
# A larger one may spend its own allowance of calls, and then the one that all share.
OWN_ALLOWANCE = 20_000
SHARED_ALLOWANCE = 2_000_000
# What search may spend on lookahead before it has met a failure.
SEARCH_ALLOWANCE = 200_000

# An integer variable with more values is wide: only its bounds are kept.
MOST_LISTED_VALUES = 2**14
MOST_LISTED_VALUES_IN_ALL = 2**26
MOST_STAGES = 6  # of compiling again because wide variables became small


def most_bound_changes(constraints: int) -> int:
    return 300_000 + 20 * constraints
