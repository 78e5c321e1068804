"""The page around the steps, and the controls that several of them share."""
