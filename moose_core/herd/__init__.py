"""The four-stage herd: calves, yearlings, cows and bulls."""
