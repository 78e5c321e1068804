"""From a herd and a goal to quotas, and what they lead to."""
