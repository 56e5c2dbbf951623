"""Reading and writing roster files and tables. Nothing here needs Django."""
