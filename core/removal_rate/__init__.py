"""The removal rate over one tool's life (Lan 2010). Any one unit of volume will do."""
