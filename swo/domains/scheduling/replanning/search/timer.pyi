from typing import Any

from swo.domains.scheduling.replanning.search.layout import Layout

class Timer:
    def __init__(self, layout: Layout) -> None: ...
    def measure(self, decisions: tuple[Any, Any, Any]) -> tuple[int, int, int]: ...
