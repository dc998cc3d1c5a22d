"""A section's outline, from its dimensions or its name."""
