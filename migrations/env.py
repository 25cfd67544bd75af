"""Alembic's entry point. qbank runs it on opening a store, inside its own transaction."""

from alembic import context

from qbank.store.tables import VERSION_TABLE, metadata

context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    version_table=VERSION_TABLE,
    render_as_batch=True,
)
context.run_migrations()
