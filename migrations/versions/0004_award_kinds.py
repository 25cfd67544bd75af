"""Give awards a kind and details, and add the teacher's reusable comments.

No row is rewritten. Earlier awards get the kind ``part``, and no details.
"""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    with op.batch_alter_table("awards") as awards:
        awards.add_column(sa.Column("kind", sa.Text(), nullable=False, server_default="part"))
        awards.add_column(sa.Column("details", sa.Text(), nullable=False, server_default=""))
    op.create_table(
        "comments",
        sa.Column("id", sa.Integer(), nullable=False),
        *(sa.Column(name, sa.Text(), nullable=False) for name in ("exam", "text", "deduction")),
        sa.Column("retired", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["exam"], ["exams.id"], name="fk_comments_exam"),
        sa.PrimaryKeyConstraint("id", name="pk_comments"),
    )
    op.create_index("ix_comments_exam", "comments", ["exam"])
