"""The SQL store: opening, migrating and backing it up, and the queries on each of its tables."""
