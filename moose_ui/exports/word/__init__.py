"""The making of a Word file. Use it through `document_word`."""
