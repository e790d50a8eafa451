"""The benchmarks, by subject. Run each from the top of the checkout: python -m bench.coloring.table3 --help"""
