"""Bounds on input, far above real use, so that a hostile or mistaken file fails fast."""

DATA_FILE_BYTES = 200_000_000
PAPER_FILE_BYTES = 2_000_000
YAML_DEPTH = 30
YAML_NODES = 200_000  # counted with every alias expanded
FORMULA_LENGTH = 2_000
FORMULA_DEPTH = 60
FORMULA_EXPONENT = 1_000  # of a constant power, such as 9**9
REPLICATES = 1_000_000
SAMPLE_SIZE = 1_000_000  # of a stand-in or a simulated sample
SETTINGS = 500  # combinations in one simulation
SIMULATED_TIMES = 20_000_000_000  # drawn for one paper, over all its simulations
EXPRESSION_PARTS = 20_000  # of a claim's expression, with its definitions and sums written out
PAPER_PARTS = 500_000  # the same, over a whole paper file
CLAIMS = 10_000
