"""Where a job runs, and whom it tells how far it has got."""
