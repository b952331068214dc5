"""Charts as plain data, and the one module, `sheet`, that draws them."""
