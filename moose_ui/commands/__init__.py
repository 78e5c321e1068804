"""What the larger commands of `moose` do. `moose_ui.cli` reads their arguments."""
