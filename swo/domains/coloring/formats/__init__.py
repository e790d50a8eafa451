"""The files that hold graphs and colourings."""
