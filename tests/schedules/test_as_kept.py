"""A schedule as an office keeps it. The tie has 10 kN on 100 mm² against 235 MPa."""

import csv
import random
import re

import openpyxl
import pytest
from support import command, make_chapter

import calclib
from calclib import CalcError

INPUTS = """key,value,unit,range
force,10,kN,> 0
area,100,mm2,> 0
strength,235,MPa,> 0
"""
HEADER = ["Mark", "Force [kN]", "Area [mm2]", "Remarks"]


@pytest.fixture
def tie(tmp_path):
    return make_chapter(tmp_path / "tie", inputs=INPUTS)


@pytest.fixture
def batch(tie, tmp_path, capsys):
    """From a text, or from sheets of rows and merged ranges: status, summary and all messages."""

    def run(text=None, encoding="utf-8", output="summary.csv", **sheets):
        path = tmp_path / ("list.xlsx" if sheets else "list.csv")
        if sheets:
            book = openpyxl.Workbook()
            book.remove(book.active)
            for name, rows in sheets.items():
                sheet = book.create_sheet(name)
                for row in rows:
                    sheet.merge_cells(row) if isinstance(row, str) else sheet.append(row)
            book.save(path)
        else:
            path.write_bytes(text.encode(encoding))
        (summary := tmp_path / output).unlink(missing_ok=True)
        status, out, err = command(capsys, "batch", tie, path, "-o", summary)
        if summary.suffix == ".xlsx":
            return status, list(openpyxl.load_workbook(summary).active.values), out + err
        lines = summary.read_text("utf-8-sig").splitlines(True) if summary.exists() else []
        return status, list(csv.DictReader(lines)), out + err

    return run


def stresses(rows):
    return {row["name"]: round(235 * float(row["utilisation [-]"])) for row in rows}


def test_a_merged_load_reaches_each_of_its_rows(batch):
    status, rows, told = batch(
        Ties=[HEADER, ["T1", 30, 200], ["T2", None, 100], ["T3", None, 120], "B2:B4"]
    )
    assert (status, stresses(rows)) == (1, {"T1": 150, "T2": 300, "T3": 250})
    assert "warning" not in told


def test_saved_as_csv_it_does_not_and_the_summary_says_so(batch):
    _, rows, told = batch("name,force [kN],area [mm2]\nT1,30,200\nT2,,100\n")
    assert [row["warning"] for row in rows] == ["", "force is empty, so 10 kN is taken"]
    assert "T2: force is empty" in told and rows[0]["other inputs"] == "from tie"


def test_a_whole_workbook(batch):
    floor = [
        ["Ties of hall 2"],
        ["Job no.", 1042],
        ["No.", "Mark", "Location", "Qty", "Force", "Area", "Remarks"],
        [None, None, None, "pcs", "kN", "mm²"],
        ["North side"],
        [1, "T1", "Grid A", 2, 12, 100],
        [2, "T2", "Grid B", 4, 30, 100, "as built"],
        [None, "Subtotal north", None, 6, 42],
        ["South side"],
        [3, "T3", "Grid C", 1, 8, 50],
        [None, "Total", None, 7, "=SUM(E6:E10)"],
        ["Note: all forces are unfactored."],
        *("A1:G1", "A3:A4", "B3:B4", "C3:C4", "G3:G4", "A5:G5", "A9:G9"),
    ]
    roof = [["Tag", "Area, mm2", "Force N"], ["R1", 200, 9000], ["Mark", "Force (kN)"], ["R2", 20]]
    status, rows, told = batch(Cover=[["Project Dock"]], Floor=floor, Roof=roof)
    assert status == 1, told
    assert stresses(rows) == {"T1": 120, "T2": 300, "T3": 160, "R1": 45, "R2": 200}
    assert [rows[1][name] for name in ("sheet", "Location", "remarks")] == [
        "Floor",
        "Grid B",
        "as built",
    ]
    assert "warning" not in told and "Sheets read: Floor, Roof" in told
    assert "the sheet 'Cover', North side, Subtotal north, South side, Total, Note: all" in told


def test_text_columns_are_carried_along(batch):
    status, rows, told = batch(
        "Mark,Location,Force (kN),Remarks\nT1,Grid A,12,\nT2,Grid B,30,as built\n"
    )
    assert (status, [row["verdict"] for row in rows]) == (1, ["pass", "fail"])
    assert (rows[1]["Location"], rows[1]["remarks"]) == (
        "Grid B",
        "as built",
    ) and "warning" not in told


def test_a_sub_heading_is_no_design_but_a_mark_without_values_is_invalid(batch):
    text = "name,force [kN],area [mm2]\nNorth side,,\nT1,12,100\nSouth side,,\nT2,15,100\n"
    status, rows, told = batch(text)
    assert (status, stresses(rows)) == (
        0,
        {"T1": 120, "T2": 150},
    ) and "North side, South side" in told
    status, rows, _ = batch(text + "T2a,,\n")
    assert (status, rows[2]["reason"]) == (2, "the row gives no value")


@pytest.mark.parametrize(
    ("last", "is_judged", "is_warned"),
    [
        ("Total,27", False, False),
        ("Celkem:,27", False, False),
        (",27", False, True),
        ("Zwischensumme,27", False, False),
        ("Checked by,PK", False, False),
        ("Date:,2024-01-03", False, False),
        ("Total,99", False, True),
        (",28", True, False),
        ("Sum pump,20", True, False),
        ("T3,27", True, False),
        ("#3,27 kN", True, False),
    ],
)
def test_a_total_is_told_from_a_design(batch, last, is_judged, is_warned):
    _, rows, told = batch(f"name,force [kN]\nT1,12\nT2,15\n{last}\n")
    assert (len(rows) == 3, "taken for a total" in told) == (is_judged, is_warned)


def test_where_no_row_has_a_name_none_is_taken_for_a_total(batch):
    status, rows, _ = batch("Mark,force [kN]\n,10\n,20\n,30\n")
    assert (status, stresses(rows)) == (1, {"1": 100, "2": 200, "3": 300})


def test_a_sheet_that_cannot_be_read_is_named(batch):
    floor = [HEADER[:2], ["T1", 10]]
    status, rows, told = batch(Floor=floor, Roof=[["Mark", "Pull kN"], ["T2", 30]])
    assert (status, rows[1]["name"], rows[1]["verdict"]) == (2, "sheet 'Roof'", "invalid")
    assert "'Roof' is not read" in batch(Floor=floor, Roof=[["Mark", "Pull"], ["T2", 30]])[2]


def test_other_sheets_do_not_spoil_a_workbook(batch, tie, tmp_path):
    sheets = {"Cover": [["Hall 2"], ["Job no.", 1042]], "Revisions": [["Rev", "Date"], [0, "May"]]}
    status, rows, told = batch(
        **sheets, Floor=[HEADER[:2], ["T1", 10]], Old=[HEADER[:2], ["T2", 30]]
    )
    assert (status, len(rows)) == (1, 2) and "warning" not in told
    book = openpyxl.load_workbook(tmp_path / "list.xlsx")
    book["Old"].sheet_state = "hidden"
    book.save(tmp_path / "list.xlsx")
    assert "the hidden sheet 'Old'" in calclib.batch(tie, tmp_path / "list.xlsx").passed_over


@pytest.mark.parametrize(
    "text",
    [
        "Mark,force [kN],area [mm2],Remarks\nT1,12,100,\nT2,30,100,Force in kN\n",
        "Mark,force [kN],area [mm2],A,B\nT1,12,100,,\nT2,30,100,area,strength\n",
        "Mark,force [kN],Section\n,,area [mm2]\nT1,12,100\nT2,30,100\n",
        "Mark,Force,Section\n,[kN],area [mm2]\nT1,12,100\nT2,30,100\n",
        "Mark,Force （kN）,area [mm2]\n-,-,-\nT1,12,100\nT2,30,-\n",
    ],
)
def test_a_header_is_told_from_a_design(batch, text):
    assert stresses(batch(text)[1]) == {"T1": 120, "T2": 300}


def test_a_key_merged_over_the_row_of_units(batch):
    header = [["Mark", "strength", "force"], [None, None, "kN"], "A1:A2", "B1:B2"]
    _, rows, told = batch(Ties=[*header, ["T1", "235 MPa", 30]])
    assert stresses(rows) == {"T1": 300} and "warning" not in told


def test_a_second_table_is_never_read_under_the_firsts_headings(batch):
    status, rows, told = batch("Mark,force [kN]\nT1,12\nMark,SWL [t]\nR1,5\n")
    assert (status, rows) == (2, []) and "none of the headings Mark, SWL [t] is a key" in told


def test_a_schedule_on_its_side_is_refused(batch):
    assert "keys run down a column" in batch("Mark,T1,T2\nforce [kN],12,30\n")[2]


def test_a_column_that_is_a_result_is_pointed_out(batch):
    _, (row,), told = batch("name,force [kN],stress [MPa]\nT1,30,100\n")
    assert "stress is a result, and was taken as given" in row["warning"] and row["warning"] in told


@pytest.mark.parametrize(
    "heading",
    ["Forse [kN]", "Pull (kN)", "Weight [t]", "forces", "Tie force, kN", "Floor load [kN]"],
)
def test_a_column_that_may_be_meant_as_an_input_is_refused(batch, heading):
    status, rows, told = batch(f'Mark,area [mm2],"{heading}"\nT1,100,30\n')
    assert (status, rows) == (2, []) and "did you mean 'force'" in told
    assert batch(f'Mark,area [mm2],"note: {heading}"\nT1,100,30\n')[0] == 0


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Mark,force [kN],Length [m]\nT1,12,3\n", "the column 'Length [m]' is no key"),
        ("Mark,area [mm2],SWL\nT1,100,30\n", "the column 'SWL' is no key"),
        ("Force (kN):,30\nMark,area [mm2]\nT1,100\n", "row 1 stands above the header"),
        ("Force = 30 kN\nMark,area [mm2]\nT1,100\n", "row 1 stands above the header"),
        ("Force 30 kN\nMark,area [mm2]\nT1,100\n", "row 1 stands above the header"),
        ("Mark,area [mm2],\nT1,100.5,30\n", "the column 3 has no heading"),
        ("Mark,force [kN],Size\nT1,12,FL20x4\n", "the column 'Size' is no key"),
        ("Mark,area [mm2]\nNote: force = 30 kN,\nT1,100\n", "row 2 seems to state an input"),
        ("T9,30\nMark,force [kN]\nT1,12\n", "row 1 stands above the header"),
    ],
)
def test_a_number_that_is_not_read_is_pointed_out(batch, text, words):
    _, (row,), told = batch(text)
    assert words in row["warning"] and words in told


def test_a_column_of_a_choices_names_under_another_heading(tmp_path):
    (tmp_path / "lugs.csv").write_text("Mark,Load (kN),Material\nL1,50,S235\n")
    assert (
        "'Material' is no key"
        in calclib.batch("lifting-lug", tmp_path / "lugs.csv").rows[0].warning
    )


def test_an_old_verdict_is_not_taken_for_the_new(batch):
    _, (row,), _ = batch("name,verdict,force [kN]\nT1,pass,30\n")
    assert (row["verdict"], row["verdict (schedule)"]) == ("fail", "pass")


@pytest.mark.parametrize("mark", ["\t", "|", ";"])
def test_three_digits_after_a_point_need_another_value_to_show_the_mark(batch, mark):
    text = "name,force [N]\n1.1,31.255\nT2,900\n".replace(",", mark)
    status, rows, _ = batch(text, "utf-16")
    assert status == 2 and "'31.255' is ambiguous" in rows[0]["reason"]
    assert batch(text.replace("900", "900.5"), "utf-16")[0] == 0
    assert batch("force [N]\n31.255\n")[0] == 2


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        (
            "cp1250",
            "Příčník;Oko č. 2;Střed;Jeřáb 3;Věž;Řada A;Část B;Łódź;Wrocław;Győr;Čakovec",
        ),
        (
            "cp1252",
            "Crème;Pièce;Arrière;Søren;Bjørn;Señor;Città;São João;Århus;Façade à l'est;Träger",
        ),
    ],
)
def test_names_in_either_code_page(batch, encoding, names):
    for name in names.split(";"):
        assert batch(f"name;force [kN]\n{name};12\n", encoding)[1][0]["name"] == name


def test_a_name_that_fits_both_code_pages_is_pointed_out(batch, caplog):
    assert batch("name;force [kN]\nTête;12\n", "cp1252")[0] == 0 and "CSV UTF-8" in caplog.text


def test_in_a_workbook_text_stays_text_and_a_value_is_a_number(batch):
    text = "name;force [kN];note\n007;50,5;0042\n1.10;5;1.10\nT3;5 kN;a\uffffb\x07_x0041_\n"
    _, (header, *rows), _ = batch(text, output="summary.xlsx")
    cells = [[row[header.index(name)] for name in ("name", "force [kN]", "note")] for row in rows]
    assert cells[:2] == [["007", 50.5, "0042"], ["1.10", 5, "1.10"]]
    assert cells[2][1] == "5 kN" and re.fullmatch("a b (_x005F)?_x0041_", cells[2][2])


def test_a_text_too_long_for_a_cell_is_cut_with_a_word(batch, caplog):
    _, (header, row), _ = batch(f"name,force [kN],note\nT1,5,{'n' * 40_000}\n", output="a.xlsx")
    note = row[header.index("note")]
    assert len(note) == 32_767 and note.endswith("keeps all)") and "is cut" in caplog.text


def test_an_escaped_line_end_is_read_as_one(batch):
    _, (row,), _ = batch(
        Ties=[["name", "Force_x000D_\n[kN]", "note"], ["T1_x000D_", 12, "a_x000D_\nb"]]
    )
    assert (row["name"], row["note"].split(), row["verdict"]) == ("T1", ["a", "b"], "pass")


def test_a_schedule_of_sub_headings_alone_is_refused(tie, tmp_path):
    (tmp_path / "list.csv").write_text("name,force [kN]\nNorth side,\n")
    with pytest.raises(CalcError, match="no rows below the header that give a value"):
        calclib.batch(tie, tmp_path / "list.csv")


@pytest.mark.slow
def test_ten_thousand_lugs_with_all_their_inputs(tmp_path):
    lug, source = calclib.load("lifting-lug"), random.Random(22)
    stored = lug.run().to_json()["inputs"]
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet("Lugs")
    sheet.append(["name", *(f"{key} [{item['unit']}]" for key, item in stored.items())])
    loads = [source.randint(10, 150) for _ in range(10_000)]
    for number, load in enumerate(loads):
        sheet.append([f"L{number}", load, *(item["value"] for item in [*stored.values()][1:])])
    book.save(tmp_path / "lugs.xlsx")
    rows = calclib.batch(lug, tmp_path / "lugs.xlsx").rows
    most = calclib.limit(lug, "load").upper.value
    assert [row.status == "pass" for row in rows] == [load <= most for load in loads]
