import io
import os
import subprocess
import sys
import zipfile
from dataclasses import replace

import docx
import openpyxl
import pytest
from docx.shared import Pt
from lxml import etree, html

from moose_ui.app_files import APP_ROOT
from moose_ui.area.common import fan_charts
from moose_ui.charts.building_blocks import bars
from moose_ui.charts.spec import Axis, Figure, Line
from moose_ui.exports.csv_and_html import MADE_WITH
from moose_ui.exports.document import (
    Blanks,
    Bullets,
    Document,
    Lead,
    Remark,
    Section,
    Subheading,
    as_report,
)
from moose_ui.exports.document_html import document_html
from moose_ui.exports.document_layout import TEXT_WIDTH
from moose_ui.exports.document_word import document_word
from moose_ui.exports.table_layout import fit_table
from moose_ui.exports.workbook import report_workbook
from moose_ui.locale.language import use_language
from moose_ui.view_types import Chart, Table

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

W = {"w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main"}
RED = "#FF0000"
YEARS = [2021, 2022, 2023]
QUOTAS = Table("Quotas", ["Year", "Cows"], [["2021", 1250], ["2022", None]])
RECORDS = Table("Records", ["Year", "Shot"], [[str(year), 40] for year in range(1960, 2020)])
HEADINGS = ["Decision", "1. Status", "2. Risk", "Appendix A: Inputs", "Appendix B: Records"]


def document():
    chart = Chart(
        fan_charts.year_figure([Line("Herd", YEARS, [900, 1000, 1100], RED)], YEARS, "Moose"),
        "The herd grows.",
    )
    decision = [Lead("Hold the herd."), QUOTAS, Blanks(["Place", "Date", "Signature"])]
    return Document(
        "Plan for Ås",
        "A proposal",
        Section("Decision", decision),
        [
            Section("Status", ["It is steady.", Subheading("Sightings"), chart]),
            Section("Risk", [Bullets(["Snow", "Wolves"]), Remark("Roughly.")]),
        ],
        [Section("Inputs", [QUOTAS]), Section("Records", [RECORDS])],
    )


def saying_everywhere(text):
    chart = Chart(
        Figure([bars(text, [1], RED)] * 2, Axis(text, categories=[text]), Axis(text)), text
    )
    table = Table(text, [text], [[text]])
    parts = [text, Lead(text), Bullets([text]), Subheading(text), Remark(text), Blanks([text])]
    section = Section(text, [*parts, chart, table])
    return Document(text, text, Section(text, []), [section], [])


def xml_parts(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        names = [name for name in archive.namelist() if name.endswith((".xml", ".rels"))]
        return {name: etree.fromstring(archive.read(name)) for name in names}


def find(element, path):
    return element.xpath(path, namespaces=W)


@pytest.fixture(scope="module")
def word_content():
    return document_word(document())


@pytest.fixture(scope="module")
def word(word_content):
    return docx.Document(io.BytesIO(word_content))


@pytest.fixture(scope="module")
def parts(word_content):
    return xml_parts(word_content)


@pytest.fixture(scope="module")
def page():
    return html.fromstring(document_html(document()))


def test_a_workbook_is_made_from_the_same_document():
    report = as_report(document())
    assert report.paragraphs == [
        *("A proposal", "Decision", "Hold the herd.", "Status", "It is steady."),
        *("Risk", "Snow", "Wolves", "Roughly."),
    ]
    assert report.tables == [QUOTAS, QUOTAS, RECORDS]
    book = openpyxl.load_workbook(io.BytesIO(report_workbook(report)))
    assert book["Quotas"]["B2"].value == 1250


def test_word_gets_real_styles(word):
    styles = {paragraph.text: paragraph.style.name for paragraph in word.paragraphs}
    expected = {
        "Plan for Ås": "Title",
        "Status": "Heading 1",
        "Inputs": "Heading 1",
        "Sightings": "Heading 2",
        "Wolves": "List Bullet",
        "Figure 1. The herd grows.": "Caption",
        "Table 3. Records": "Caption",
        "Place\tDate": "Blank Label",
    }
    assert {text: styles[text] for text in expected} == expected


def test_only_the_outline_and_the_appendices_start_a_page_in_word(word):
    starting = [
        paragraph.text
        for paragraph in word.paragraphs
        if paragraph.paragraph_format.page_break_before
        or paragraph.style.paragraph_format.page_break_before
    ]
    assert starting == ["Contents", "Inputs"]
    sheet = word.sections[0]
    assert (round(sheet.page_width.mm), round(sheet.page_height.mm)) == (210, 297)


def test_words_outline_is_a_filled_field_that_asks_for_no_update(parts):
    body = parts["word/document.xml"]
    assert find(body, "//w:instrText[starts-with(., ' TOC ')]")
    assert find(body, "//w:hyperlink//w:t/text()") == HEADINGS
    assert find(body, "//w:hyperlink/@w:anchor") == find(body, "//w:bookmarkStart/@w:name")
    marks = find(body, "//w:fldChar/@w:fldCharType")
    assert marks == ["begin", "separate", "end"] * (len(marks) // 3)
    assert not find(body, "//@w:dirty") + find(parts["word/settings.xml"], "//w:updateFields")


def test_word_tables_repeat_their_heading_and_short_ones_stay_whole(word, parts):
    quotas = word.tables[0]
    assert [cell.text for cell in quotas.columns[1].cells] == ["Cows", "1,250", "–"]
    short, _small, long = find(parts["word/document.xml"], "//w:tbl")
    assert find(short, "w:tr/w:tc[2]//w:jc/@w:val") == ["right"] * 3
    assert not find(short, "w:tr/w:tc[1]//w:jc")
    assert len(find(short, "w:tr[.//w:keepNext]")) == len(QUOTAS.rows)
    assert len(find(long, "w:tr[.//w:keepNext]")) == 5
    assert find(long, "w:tr[w:trPr/w:tblHeader]") == find(long, "w:tr[1]")
    assert not find(long, "w:tr[not(w:trPr/w:cantSplit)]")
    sizes = [table.cell(1, 0).paragraphs[0].style.font.size for table in word.tables]
    assert sizes == [Pt(9), Pt(8), Pt(8)]


def test_a_word_picture_fills_the_width_and_has_alt_text(word, parts):
    (shape,) = word.inline_shapes
    assert shape.width.cm == pytest.approx(17, abs=0.01)
    assert 5 < shape.height.cm < 7
    (description,) = find(parts["word/document.xml"], "//@descr")
    assert description == "A chart with the axes “Moose” and “Year of the hunt”. The herd grows."
    assert word.styles["Figure"].paragraph_format.keep_with_next


def test_a_word_file_says_what_made_it_and_names_no_author(word, parts):
    assert (word.core_properties.title, word.core_properties.author) == ("Plan for Ås", "")
    assert MADE_WITH in word.sections[0].footer.paragraphs[0].text
    assert " PAGE " in find(parts["word/footer1.xml"], "//w:instrText/text()")
    assert not [name for name, root in parts.items() if b"python-docx" in etree.tostring(root)]


@pytest.mark.parametrize(("code", "locale"), [("en", "en-GB"), ("nb", "nb-NO")])
def test_both_formats_declare_their_language(code, locale):
    use_language(code)
    short = replace(document(), sections=[])
    styles = xml_parts(document_word(short))["word/styles.xml"]
    assert find(styles, "//w:lang/@w:val") == [locale]
    assert html.fromstring(document_html(short)).get("lang") == code


# From the schema in ECMA-376. Word offers to repair a file that has another order.
ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs spacing ind "
    "jc outlineLvl",
    "rPr": "rStyle rFonts b color sz lang",
    "style": "name basedOn next semiHidden qFormat pPr rPr tblPr tblStylePr",
    "lvl": "start numFmt pStyle suff lvlText lvlJc pPr rPr",
    "numbering": "abstractNum num",
    "tbl": "tblPr tblGrid tr",
    "tblPr": "tblStyle tblW tblInd tblBorders tblLayout tblCellMar tblLook",
    "tcPr": "tcW tcBorders shd vAlign",
    "pBdr": "top left bottom right",
}


@pytest.mark.parametrize("parent", ORDER)
def test_word_elements_are_in_the_schemas_order(parts, parent):
    elements = [each for root in parts.values() for each in find(root, f"//w:{parent}")]
    assert elements
    for element in elements:
        names = [etree.QName(child).localname for child in element]
        assert names == sorted(names, key=ORDER[parent].split().index)


def test_every_style_and_list_that_word_is_pointed_to_exists(parts):
    def everywhere(path):
        return {value for root in parts.values() for value in find(root, path)}

    used = everywhere("(//w:pStyle | //w:rStyle | //w:tblStyle | //w:basedOn | //w:next)/@w:val")
    assert used <= everywhere("//w:style/@w:styleId")
    assert everywhere("//w:numId/@w:val") == everywhere("//w:num/@w:numId") | {"0"}
    assert find(parts["word/document.xml"], "w:body/w:sectPr/preceding-sibling::*[1]/self::w:p")


def test_the_html_outline_links_to_every_heading(page):
    links = page.xpath("//nav//a")
    assert [link.text for link in links] == HEADINGS
    assert [page.get_element_by_id(link.get("href")[1:]).text for link in links] == HEADINGS
    starting = page.xpath("//*[contains(@class, 'new-page')]/h2/text()")
    assert starting == ["Contents", "Appendix A: Inputs"]


def test_the_html_has_no_script_and_fetches_nothing(page):
    assert not page.xpath("//script")
    (policy,) = page.xpath("//meta[@http-equiv='Content-Security-Policy']/@content")
    assert policy.startswith("default-src 'none';")
    assert "script" not in policy
    assert all(each.startswith(("#", "data:")) for each in page.xpath("//@src|//@srcset|//@href"))
    assert page.xpath("//img/@alt")[0].endswith("The herd grows.")


def test_users_text_stays_text_in_both_formats():
    shown = '</w:t><script>"Å" & {{ 1 }} $\\frac$ 鹿'
    hostile = saying_everywhere(shown + "\x00\x08\ud800\uffff")
    word = docx.Document(io.BytesIO(document_word(hostile)))
    assert sum(shown in paragraph.text for paragraph in word.paragraphs) == 14
    assert word.tables[0].cell(1, 0).text == shown
    page = html.fromstring(document_html(hostile))
    assert not page.xpath("//script")
    assert page.xpath("//h1/text() | //h3/text() | //tbody//th/text()") == [shown] * 3


def test_a_title_may_be_longer_than_words_properties_allow():
    long = Document("Å" * 300, "", Section("Decision", [Table("Empty", ["a"], [])]), [], [])
    assert docx.Document(io.BytesIO(document_word(long))).paragraphs[0].text == long.title


def test_a_wordy_table_gives_its_long_texts_the_room():
    row = ["Meat price", 75, "NOK per kg", "A long account of where it comes from. " * 4]
    (fitted,) = fit_table(Table("t", ["Input", "Value", "Unit", "Source"], [row]), small=True)
    assert sum(fitted.widths) == pytest.approx(TEXT_WIDTH)
    assert fitted.widths[3] > TEXT_WIDTH / 2
    assert fitted.widths[2] > 50  # one line


@pytest.mark.parametrize(("count", "sizes"), [(6, [9]), (9, [8]), (14, [8, 8])])
def test_a_wide_table_is_set_smaller_and_then_divided(count, sizes):
    headings = [f"Yearlings {number}" for number in range(count)]
    pieces = fit_table(Table("t", ["Year", *headings], [["2020", *range(count)]]), small=False)
    assert [piece.type_size for piece in pieces] == sizes
    assert [cell for piece in pieces for cell in piece.table.rows[0][1:]] == list(range(count))
    assert {piece.table.columns[0] for piece in pieces} == {"Year"}
    assert all(sum(piece.widths) == pytest.approx(TEXT_WIDTH) for piece in pieces)


WITHOUT_A_HOME = """
import sys
from moose_ui.charts.spec import Axis, Figure, Line
from moose_ui.exports import chart_files, document_html, document_word
from moose_ui.exports.document import Document, Section
from moose_ui.view_types import Chart
assert not {"matplotlib", "docx"} & set(sys.modules)
chart = Chart(Figure([Line("", [1, 2], [1, 2], "#000000")], Axis(""), Axis("")), "")
document = Document("", "", Section("", [chart]), [], [])
document_html.document_html(document), document_word.document_word(document)
assert "matplotlib.pyplot" not in sys.modules
"""


@pytest.mark.slow
def test_the_libraries_are_loaded_late_and_are_silent_without_a_writable_home(tmp_path):
    (tmp_path / "file").touch()
    environment = {
        name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "MPL"))
    }
    environment |= {"HOME": str(tmp_path / "file"), "TMPDIR": str(tmp_path)}
    done = subprocess.run(
        [sys.executable, "-c", WITHOUT_A_HOME],
        env=environment,
        cwd=APP_ROOT,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr) == (0, "")
