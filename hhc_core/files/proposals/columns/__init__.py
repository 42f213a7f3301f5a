"""Which column each field of a sheet is. Proposers give scores, the cells weigh them, and `matching` chooses."""
