"""Long printouts, made by a task: round packs and chronicles."""
