"""`python -P launch.py MODULE ARGUMENTS` runs a module with this copy of lifeaudit.

The interpreter may be a conda environment's, which lacks the package, or may have another copy.
Started this way, a job needs nothing from its shell. This file is run, and never imported.
"""

import os
import runpy
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

# One BLAS thread, whatever --set-threads says: sums then add up in one order.
os.environ.update({f"{library}_NUM_THREADS": "1" for library in ("OPENBLAS", "MKL", "OMP")})

# Outside the guard below, since on Windows and macOS each worker process runs this file anew.
spec = spec_from_file_location("lifeaudit", Path(__file__).parents[1] / "__init__.py")
assert spec and spec.loader
sys.modules["lifeaudit"] = module_from_spec(spec)
spec.loader.exec_module(sys.modules["lifeaudit"])

if __name__ == "__main__":
    runpy.run_module(sys.argv.pop(1), run_name="__main__")
