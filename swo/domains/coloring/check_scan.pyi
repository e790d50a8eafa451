import numpy as np
from numpy.typing import NDArray

from swo.domains.coloring.model.numbering import Ints

def rows_with_equal_ends(pairs: Ints, marks: NDArray[np.uint8]) -> Ints: ...
def paths_in_two_colors(pairs: Ints, classes: Ints) -> list[tuple[int, int, int, int]]: ...
