"""The formula language: one parser, one table of functions, evaluation and derivatives."""
