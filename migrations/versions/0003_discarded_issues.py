"""Keep a record of each issue of an exam that was replaced or discarded."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    texts = ("exam", "issue_code", "at", "action", "detail", "reason", "backup")
    op.create_table(
        "discarded_issues",
        sa.Column("id", sa.Integer(), nullable=False),
        *(sa.Column(name, sa.Text(), nullable=False) for name in texts),
        sa.PrimaryKeyConstraint("id", name="pk_discarded_issues"),
    )
