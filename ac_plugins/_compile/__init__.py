"""From rules to a kernel engine, and from its store back to domains."""
