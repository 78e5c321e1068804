"""The controls of “Your area”, and where each view goes on the page."""
