"""The plan in use, week after week, and every change to it.

A page asks `in_use.Rota` for a `Week`, which `weeks/` works out from the usual rota. A function of `changes/` turns
that into a `Draft`, and she saves it or not. A change to the caseload is followed by `replanning.mending.mend`. A
change to the plan alone comes from `moves/`, `locks` or `offers/`, as a `Proposal`.
`series` makes a run of weeks with no workspace.
"""
