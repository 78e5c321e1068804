"""Small made-up files in each format."""

import io
import zipfile
from datetime import date
from xml.sax.saxutils import escape

import xlsxwriter

from moose_core.records import read_records

OUT_OF_SEASON = date(2026, 5, 1)
ROWS = [
    ["År", "Område", "Felt kalv", "Felt ku", "Felt okse", "Sett totalt", "Jegerdager"],
    [2013, "Østskog", 40, 21, 30, 1250, 980],
    [2014, "Østskog", 42, 19, 33, 990, 12160.5],
]
REGISTER_SHOT = (
    "Jaktår;Kommunenr;Kommune;Oksekalv;Kukalv;Okse 1 ½ år;Ku 1 ½ år;Okse 2 ½ år og eldre;"
    "Ku 2 ½ år og eldre;Sum felte;Antall jegerdager;Antall jaktfelt\n"
    "2017;0301;Nordby;0;0;0;0;0;0;0;0;0\n"
    "2018;0301;Nordby;11;12;13;14;15;16;81;900;5\n"
    "2019;0301;Nordby;12;12;13;14;15;16;82;950;5\n"
)
REGISTER_SEEN = (
    "Jaktår;Kommunenr;Kommune;Okse;Ku uten kalv;Ku med en kalv;Ku med to kalver;Kalv sett alene;"
    "Sum kalver;Ukjent;Sum sette elg;Antall jegerdager;Antall jaktfelt\n"
    "2017;0301;Nordby;0;0;0;0;0;0;0;0;0;0\n"
    "2018;0301;Nordby;100;90;60;20;5;105;25;400;900;5\n"
    "2019;0301;Nordby;110;90;60;20;5;105;25;410;950;5\n"
)


def read(*contents, name="data.csv", corrections=None, codes=None, today=OUT_OF_SEASON):
    files = [(name, each.encode() if isinstance(each, str) else each) for each in contents]
    return read_records(files, corrections, codes, today)


def years(*contents, **options):
    (area,) = read(*contents, **options).areas
    return area.years


def shot(record):
    return record.shot_calf, record.shot_yearling, record.shot_female, record.shot_male


def weights(record):
    return record.weight_calf, record.weight_yearling, record.weight_female, record.weight_male


def notes(reading):
    return "\n".join(map(str, reading.notes))


def text(rows=ROWS, separator=";"):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def xlsx(sheets, extra=None):
    output = io.BytesIO()
    options = {"in_memory": True, "default_date_format": "yyyy-mm-dd"}
    with xlsxwriter.Workbook(output, options) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
        if extra:
            extra(workbook, sheet)
    return output.getvalue()


def ods_row(cells, repeat=1, column_repeat=1):
    def cell(value):
        repeated = f'<table:table-cell table:number-columns-repeated="{column_repeat}"'
        if value == "":
            return f"{repeated}/>"
        if isinstance(value, str):
            content = f'office:value-type="string"><text:p>{escape(value)}</text:p>'
            return f"{repeated} {content}</table:table-cell>"
        return f'{repeated} office:value-type="float" office:value="{value}"/>'

    content = "".join(map(cell, cells))
    return f'<table:table-row table:number-rows-repeated="{repeat}">{content}</table:table-row>'


def ods(rows=ROWS, after=""):
    content = (
        "<office:document-content><office:body><office:spreadsheet>"
        f'<table:table table:name="Ark1">{"".join(map(ods_row, rows))}{after}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return pack(
        {
            "mimetype": b"application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": b"<manifest:manifest/>",
            "content.xml": content.encode(),
        }
    )


def pack(parts):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED, 1)
    return output.getvalue()


def unpack(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
