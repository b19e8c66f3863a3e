"""Solving stored revisions again, to find the past calculations that a change to the solver touches."""
