"""Time to open a file of the size of the register's national export."""

import io
import random
import statistics
import timeit
from collections.abc import Callable

import xlsxwriter
from python_calamine import CalamineWorkbook

from moose_core.records import read_records

ROWS = 13_000
YEARS = range(1985, 2021)
REPEATS = 5
TARGET_SECONDS = 2
HEADINGS = (
    "Jaktår;Kommunenr;Kommune;Oksekalv;Kukalv;Okse 1 ½ år;Ku 1 ½ år;Okse 2 ½ år og eldre;"
    "Ku 2 ½ år og eldre;Sum felte;Antall jegerdager;Antall jaktfelt"
)


def simulated_export() -> bytes:
    generator = random.Random(0)
    output = io.BytesIO()
    with xlsxwriter.Workbook(output, {"in_memory": True}) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, HEADINGS.split(";"))
        for row in range(ROWS):
            area, year = divmod(row, len(YEARS))
            shot = [generator.randrange(100) for _ in range(6)]
            effort = generator.randrange(100, 15_000)
            labels = [YEARS[year], f"{301 + area:04}", f"Kommune {area}"]
            sheet.write_row(row + 1, 0, [*labels, *shot, sum(shot), effort, 10])
    return output.getvalue()


def median_seconds(task: Callable[[], object]) -> float:
    return statistics.median(timeit.repeat(task, setup="gc.enable()", number=1, repeat=REPEATS))


def main() -> None:
    content = simulated_export()
    files = [("Elg_Felt.xls", content)]
    rows = sum(len(area.years) for area in read_records(files).areas)
    reading = median_seconds(lambda: read_records(files))
    bare = median_seconds(
        lambda: (
            CalamineWorkbook.from_filelike(io.BytesIO(content)).get_sheet_by_index(0).to_python()
        )
    )
    print(f"Reading {rows:,} rows of xlsx, median of {REPEATS}")
    print(f"  read_records    {reading:.2f} s (target {TARGET_SECONDS} s)")
    print(f"  calamine alone  {bare:.2f} s")


if __name__ == "__main__":
    main()
