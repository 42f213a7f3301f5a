"""The pieces of the Workspace page."""
