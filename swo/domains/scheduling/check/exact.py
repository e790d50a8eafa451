"""Decimals without rounding errors, for checkers and explanations."""

from fractions import Fraction

Exact = int | Fraction

DECIMALS = 6


def exact(number: float | Fraction) -> Exact:
    return number if type(number) is int or type(number) is Fraction else round(Fraction(str(number)), DECIMALS)


def plain(number: Exact) -> float:
    return int(number) if number.denominator == 1 else float(number)
