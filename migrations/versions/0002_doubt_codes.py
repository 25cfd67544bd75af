"""Store the code and fields of a doubtful reading beside its text.

No row is rewritten. Earlier rows get an empty code, and the codec supplies one when it loads them.
"""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    with op.batch_alter_table("responses") as responses:
        responses.add_column(sa.Column("doubt_code", sa.Text(), nullable=False, server_default=""))
        responses.add_column(
            sa.Column("doubt_fields", sa.Text(), nullable=False, server_default="")
        )
