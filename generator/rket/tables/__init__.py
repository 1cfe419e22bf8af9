"""The list as tables: the columns, rows, CSV and Parquet, and shards."""
