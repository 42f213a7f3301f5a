"""The compiled ruin-and-recreate search. docs/architecture.md explains how its parts fit together."""
