"""Runs on an executor or a Dask cluster."""
