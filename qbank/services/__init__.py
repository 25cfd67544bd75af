"""The work behind `Bank` and `Exam`: each module joins the store, the core and the formats."""
