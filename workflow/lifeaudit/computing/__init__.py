"""The plan, the fits and the simulations. Nothing here can see a published result."""
