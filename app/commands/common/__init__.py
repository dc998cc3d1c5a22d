"""The options and endings that the commands share."""
