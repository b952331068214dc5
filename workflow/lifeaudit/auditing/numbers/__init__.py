"""Judging printed numbers."""
