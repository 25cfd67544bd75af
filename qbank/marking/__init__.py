"""Papers and responses to marks."""
