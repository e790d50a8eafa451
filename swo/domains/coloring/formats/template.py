"""A filled example of who sits which exam. Its data is synthetic."""

from typing import Any

_PROGRAMMES = {
    "Physics": ("Calculus", "Mechanics", "Programming"),
    "Biology": ("Cells", "Chemistry", "Statistics"),
    "Computing": ("Calculus", "Logic", "Programming"),
    "Economics": ("Calculus", "Markets", "Statistics"),
}
_STUDENTS = enumerate(2 * list(_PROGRAMMES.items()), start=1001)

EXAMS: dict[str, list[list[Any]]] = {
    "enrolments": [
        ["student", "exam", "programme"],
        *([f"S{number}", exam, programme] for number, (programme, exams) in _STUDENTS for exam in exams),
    ]
}
