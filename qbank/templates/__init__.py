"""Question templates: reading and checking them, drawing variants, and rendering those."""
