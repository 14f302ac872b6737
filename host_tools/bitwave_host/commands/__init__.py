"""One module for each subcommand, holding it as `command`. It returns the exit status."""
