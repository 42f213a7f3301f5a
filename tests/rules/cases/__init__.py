"""Each case is a rule, the arguments of `check` that keep it, those that break it, and words of the fault."""
