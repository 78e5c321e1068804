"""Caches that all visitors share, and the processes that take slow work."""
