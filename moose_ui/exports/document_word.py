"""A document as a Word file that can be edited: its numbers, lists and outline are Word's own."""

from moose_ui.exports.document import Document
from moose_ui.exports.document_layout import outline


def document_word(document: Document) -> bytes:
    """A .docx file for A4 paper, in the present language."""
    # Imported here, so that a page does not wait for python-docx.
    from moose_ui.exports.word.writer import Writer

    writer = Writer(document)
    placed = outline(document)
    writer.add_section(placed[0])
    if placed[1:]:
        writer.add_outline(placed)
    for each in placed[1:]:
        writer.add_section(each)
    return writer.content()
