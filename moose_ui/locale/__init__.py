"""The reader's language and currency, and numbers and names as they are shown."""
