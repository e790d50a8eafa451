"""The experiments of Joslin and Clements (1999), and the methods that they were compared with."""
