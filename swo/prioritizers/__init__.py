"""Rules that turn an order and its blame into the next order. Ours are settings, and safe to reuse."""

from swo.prioritizers.rules import Genetic, Grasp, LocalSearch, Prioritizer, Sort, Sticky

__all__ = ["Genetic", "Grasp", "LocalSearch", "Prioritizer", "Sort", "Sticky"]
