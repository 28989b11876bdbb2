"""The propagators of constraints that are not arcs, all behind `Filter`."""
