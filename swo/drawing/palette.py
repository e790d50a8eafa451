"""The colours that plots and the report share."""

from colorsys import hls_to_rgb

LATE, SETUP, BREAK = "#c62828", "#5f6b7a", "#e3e6ea"
_FIRST = ("#7fb3e0", "#f2c06b", "#8fcf9f", "#c3a6e0", "#7fd3d0", "#d8c9a3", "#c6d970", "#a9b4f0")


def color_of(number: int) -> str:
    """Pale enough for dark text, and never red, which marks lateness."""
    if number < len(_FIRST):
        return _FIRST[number]
    hue = 0.08 + 0.76 * (number * 0.618034 % 1)
    return "#" + "".join(f"{round(255 * part):02x}" for part in hls_to_rgb(hue, 0.62 + 0.08 * (number % 3), 0.55))
