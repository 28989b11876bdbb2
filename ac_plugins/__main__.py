"""`python -m ac_plugins`, the one module of the core that may name an adapter."""

import sys
from importlib import import_module

if __name__ == "__main__":
    sys.exit(import_module("ac_plugins.adapters.cli").main())
