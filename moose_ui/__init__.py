"""What the pages share, and the command line."""

import os

# The matrices are tiny, so maths threads only slow them down. NumPy reads this as it loads.
for _name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(_name, "1")
