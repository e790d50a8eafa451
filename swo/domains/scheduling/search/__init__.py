"""The compiled searches, with a folder for each."""
