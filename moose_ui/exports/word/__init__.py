"""The pieces of a Word file that python-docx has no words for."""
