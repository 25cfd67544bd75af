"""The SQL store: its tables, and the queries that turn rows into values."""
