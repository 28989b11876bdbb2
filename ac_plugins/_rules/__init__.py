"""Rules: constraints in the forms that the compiler knows, one module a kind."""
