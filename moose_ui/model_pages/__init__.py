"""What the five model pages show for a link. A page and a frame of a drag both draw from here."""
