"""The steps that an order goes through, and the machines that may run them."""
