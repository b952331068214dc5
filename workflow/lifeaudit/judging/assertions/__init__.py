"""Judging equations, statements and conclusions."""
