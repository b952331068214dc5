"""Figures, pages and notebooks: an audit as people read it."""
