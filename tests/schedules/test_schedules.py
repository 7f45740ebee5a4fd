"""`calclib batch`, on the small rope chapter."""

import csv
import re

import openpyxl
import pytest
from rope import make_rope
from support import command

import calclib
from calclib.schedules import batch
from calclib.schedules.writing import file_names

SCHEDULE = """name;load [kip];diameter [mm];Make;rating;note
=1+1;2;;;;first
heavy;5,5;10;strong;;
thin;1;8 mm;plain;;
bad;ten;10;plain;;
off the chart;1;4;plain;;
typo;1;10;plane;;
flattered;1;10;strong;300 kN;
;3;;;;no name
long;1;10;plain;;a;b
"""
VERDICTS = [
    "pass",
    "fail",
    "pass, with 1 check not verified",
    *["invalid"] * 3,
    "pass",
    "pass",
    "invalid",
]


@pytest.fixture
def rope(tmp_path):
    (tmp_path / "list.csv").write_text(SCHEDULE, "utf-8")
    return make_rope(tmp_path / "rope")


def test_each_row_gets_its_verdict_or_its_reason_in_order(rope, tmp_path, capsys):
    status, _, error = command(
        capsys, "batch", rope, tmp_path / "list.csv", "-o", tmp_path / "out.csv"
    )
    rows = list(csv.DictReader((tmp_path / "out.csv").open(encoding="utf-8-sig")))
    assert status == 2 and [row["verdict"] for row in rows] == VERDICTS
    # 5.5 kip is 24.47 kN, which makes 150 MPa at 10 kN into 367 MPa, against 300 MPa.
    assert (rows[1]["governing"], float(rows[1]["peak_check [-]"])) == (
        "peak_check",
        pytest.approx(1.223261),
    )
    assert [rows[0]["name"], rows[7]["name"]] == ["'=1+1", "8"]
    assert (
        "'ten' is not a number" in rows[3]["reason"] and "chart.csv has no row" in rows[4]["reason"]
    )
    assert "did you mean 'plain'" in error and "7 cells under 6 headings" in rows[8]["reason"]
    assert ["far more" in row["warning"] for row in rows].index(True) == 6
    assert (
        rows[0]["warning"]
        == "diameter is empty, so 10 mm is taken; make is empty, so plain is taken"
    )
    assert not rows[1]["warning"]  # an empty rating follows its rule


def test_a_row_is_judged_as_a_run_is(rope, tmp_path):
    for row in batch(rope, tmp_path / "list.csv", duty="B").rows:
        if not row.reason:
            chapter = calclib.load(rope)
            run = chapter.compute(chapter.design(row.given))
            assert (row.status, row.governing, run["duty"]) == (run.status, run.governing.key, "B")
            assert row.utilisations == pytest.approx(
                {k: v.utilisation for k, v in run.checks.items()}
            )
            assert ("far more" in row.warning) == bool(run.warnings)


def test_a_workbook_goes_in_and_comes_out_with_text_as_text(rope, tmp_path, capsys):
    book = openpyxl.Workbook()
    for cells in (
        ["Ropes of bay 3"],
        ["Name", "load (kN)", "clip"],
        ["007", 5, "C14"],
        ["@x", 9.5],
    ):
        book.active.append(cells)
    book.active["A4"] = "=HYPERLINK(1)"
    book.active["A4"].data_type = "s"
    book.save(tmp_path / "list.xlsx")
    assert (
        command(capsys, "batch", rope, tmp_path / "list.xlsx", "-o", tmp_path / "out.xlsx")[0] == 0
    )
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [
        ("007", "s"),
        ("=HYPERLINK(1)", "s"),
    ]
    assert [cell.value for cell in sheet[3]][1:4] == ["pass", "peak_check", pytest.approx(0.475)]


@pytest.mark.parametrize(
    ("text", "output", "message"),
    [
        ("name,lod [kN]\na,1", "out.csv", "did you mean 'load'"),
        ("name,load [mm]\na,1", "out.csv", "load .mm.: .*length"),
        ("load [kN],Load [N]\n1,2", "out.csv", "repeated"),
        ("name,load [kN]\n", "out.csv", "no rows"),
        ("name,load [kN]\na,1", "out.txt", "must end in .csv or .xlsx"),
        ("name,load [kN]\na,1", "list.csv", "another name"),
        ("name,load [kN]\na,1", "rope/clips.csv", "own tables"),
    ],
)
def test_a_fault_of_the_whole_file_writes_nothing(rope, tmp_path, capsys, text, output, message):
    (tmp_path / "list.csv").write_text(text)
    before = {path: path.read_bytes() for path in tmp_path.rglob("*.*")}
    status, _, error = command(
        capsys, "batch", rope, tmp_path / "list.csv", "-o", tmp_path / output
    )
    assert status == 2 and re.search(message, error)
    assert before == {path: path.read_bytes() for path in tmp_path.rglob("*.*")}


@pytest.mark.parametrize(
    ("cells", "flags", "status"), [("5,8", [], 0), ("5,8", ["--strict"], 1), ("30,10", [], 1)]
)
def test_the_exit_status(rope, tmp_path, capsys, cells, flags, status):
    (tmp_path / "list.csv").write_text(f"load [kN],diameter [mm]\n{cells}\n")
    arguments = rope, tmp_path / "list.csv", "-o", tmp_path / "out.csv", *flags
    assert command(capsys, "batch", *arguments)[0] == status


def test_reports_stay_in_their_folder_under_names_of_their_own(rope, tmp_path, capsys):
    names = ["../up", "L1", "l1", "CON", "a/b: c?", "", "Oko č. 2", "L1-2"]
    assert file_names(names) == [
        "up",
        "L1",
        "l1-2",
        "CON-2",
        "a-b-c",
        "design",
        "Oko č-2",
        "L1-2-2",
    ]
    (tmp_path / "list.csv").write_text("name,load [kN]\n../up,5\nbad,x\n")
    arguments = "-o", tmp_path / "out.csv", "--reports", tmp_path / "pdfs"
    command(capsys, "batch", rope, tmp_path / "list.csv", *arguments)
    assert [path.name for path in (tmp_path / "pdfs").iterdir()] == ["up.pdf"]
