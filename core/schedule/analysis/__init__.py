"""What is read off a plan: its risks, its reasons and its changes."""
