"""The teacher's pages: each translates a form, calls the API or a job, and shows the result."""
