"""What surrounds every page: sign-in, links, the toolbar and its dialogs."""
