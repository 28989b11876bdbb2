"""Everything that knows a host. Import the one you need: `python_constraint` or `cpsat`."""
