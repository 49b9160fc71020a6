"""The order book and its sliders, which several pages share."""
