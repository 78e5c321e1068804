"""Its controls, and where each view goes on the page."""
