"""As makers lay tables out: merged cells, ranges that overlap, and charts of several curves."""

import openpyxl
import pytest
from support import cell, make_chapter

import calclib
from calclib import CalcError
from calclib.base.tables import read_table
from calclib.core.catalogues import read_catalogue
from calclib.explore.grid import read_axes

INPUTS = """key,value,unit,range
force,10,kN,
area,100,mm2,
strength,200,MPa,
t,18,mm,
bolt,8.8,,one of 4.6 / 8.8 / 10.9
"""
STEELS = [
    ("grade", "t [mm]", "f [MPa]"),
    ("A", 0, 355),
    (None, 16, 345),
    (None, 40, 335),
    ("B", 0, 275),
]
CHART = "series,t [mm],f [MPa]\nA,10,100\nA,20,200\nA,30,400\nB,15,10\nB,25,20\nB,35,40\n"


def chapter(folder, table, expression, name="table.csv"):
    code = f'table = s.table("{name}")\ns.step("f", {expression}, "f", "MPa")'
    make_chapter(folder, cell(code), inputs=INPUTS)
    if table:
        (folder / name).write_text(table, "utf-8")
    return calclib.load(folder)


def saved(path, rows, *merged):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    book.save(path)
    return path


def test_a_merged_name_belongs_to_each_of_its_rows(tmp_path):
    saved(tmp_path / "steel.xlsx", STEELS, "A2:A4")
    steel = chapter(tmp_path, "", 'look_up(table, grade="A", t=at_most(s.t)).f', "steel.xlsx")
    assert [steel.run(t=f"{t} mm").value("f") for t in (10, 18, 50)] == [355, 345, 335]


def test_merged_titles_headings_and_numbers(tmp_path):
    rows = [
        ["Steels"],
        ["grade", "thin", "thick", "note"],
        [None, "MPa", "MPa"],
        ["A", 355],
        ["B", 2, 1],
    ]
    path = saved(tmp_path / "a.xlsx", rows, "A1:D1", "A2:A3", "D2:D3", "B4:C4")
    table = read_catalogue(path, {})
    assert [(e.grade, e.thin.data.si, e.thick.data.si) for e in table] == [
        ("A", 355e6, 355e6),
        ("B", 2e6, 1e6),
    ]


def test_a_unit_merged_over_several_inputs(tmp_path):
    rows = [("key", "value", "unit"), ("rope_diameter", 20, "mm"), ("plate_thickness", 25)]
    found = calclib.read_overrides("hook-block", saved(tmp_path / "a.xlsx", rows, "C2:C3"))
    assert found["plate_thickness"] == calclib.quantity("25 mm")


@pytest.mark.parametrize(
    "finding", ['look_up(table, grade="A", t=at_most(s.t))', 'table.rows(grade="A")[-1]']
)
def test_a_merged_name_that_was_saved_as_csv_is_refused(tmp_path, finding):
    text = "".join(",".join("" if x is None else str(x) for x in row) + "\n" for row in STEELS)
    with pytest.raises(CalcError, match="row 3: grade is empty; repeat"):
        chapter(tmp_path, text, f"{finding}.f").run()


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("d [mm],t [mm],f [MPa]\n18,0,355\n,16,335\n20,0,275\n,16,265", "d=s.t"),
        ("grade,form,t [mm],f [MPa]\nA,bar,0,355\nA,,16,335\nB,bar,0,275", 'grade="A", form="bar"'),
        ("grade,t [mm],f [MPa]\nA,0,355\ndtto,16,335", 'grade="A"'),
    ],
)
def test_so_is_a_merged_size_a_name_of_the_second_level_or_a_ditto(tmp_path, text, wanted):
    with pytest.raises(CalcError, match="row 3: .* is empty"):
        chapter(tmp_path, text, f"look_up(table, {wanted}, t=at_most(s.t)).f").run()


def test_a_text_with_a_point_among_decimal_commas_is_no_workbooks_number(tmp_path):
    rows = [("a [mm]", "b [mm]"), ("12,5", 1.125), (2.5, "1.250")]
    first, second = read_catalogue(saved(tmp_path / "a.xlsx", rows), {})
    assert first.b.data.si == pytest.approx(0.001125)
    with pytest.raises(CalcError, match="'1.250' is ambiguous"):
        second["b"]


def test_a_name_that_is_empty_on_purpose(tmp_path):
    text = "seal,t [mm],f [MPa]\nRS,18,1\n,18,2\nRS,20,3\n,20,4\n"
    assert chapter(tmp_path, text, 'look_up(table, seal="RS", t=s.t).f').run().value("f") == 1


@pytest.mark.parametrize("rows", ["0,20,355\n16,40,345\n", "16,40,345\n0,20,355\n"])
def test_ranges_that_overlap_are_refused_where_they_do(tmp_path, rows):
    steel = chapter(
        tmp_path, f"t_over [mm],t_up_to [mm],f [MPa]\n{rows}", "look_up(table, t=s.t).f"
    )
    with pytest.raises(CalcError, match="several rows for one t: ranges overlap .t = 18 mm"):
        steel.run()
    assert [steel.run(t=f"{t} mm").value("f") for t in (16, 21)] == [355, 345]
    grid = calclib.sweep(steel, t=["16 mm", "18 mm", "20 mm", "21 mm"])
    assert grid.valid.tolist() == [True, False, False, True]


@pytest.mark.parametrize(
    "text",
    [
        CHART,
        CHART + "C,12,7\n",
        "curve,t [mm],f [MPa]\nA,0,400\nA,10,390\nB,20,380\nB,30,190",
        "\n".join(CHART.split("\n")[i] for i in (0, 1, 4, 2, 5, 3, 6)),
        CHART.replace("series", "ratio [-]").replace("A", "1.1").replace("B", "1.5"),
        CHART.replace("A,20", ",20")
        .replace("A,30", ",30")
        .replace("B,25", ",25")
        .replace("B,35", ",35"),
        "t [mm],f [MPa]\n10,100\n20,200\n30,400\n15,10\n25,20\n",
    ],
)
def test_the_series_of_a_chart_are_never_mixed(tmp_path, text):
    with pytest.raises(CalcError, match="holds several series over t"):
        chapter(tmp_path, text, 'interpolate(s.t, table, "t", "f")').run()


@pytest.mark.parametrize(("series", "f"), [("A", 180), ("B", 13)])
def test_a_series_is_named(tmp_path, series, f):
    chart = chapter(tmp_path, CHART, f'interpolate(s.t, table, "t", "f", series="{series}")')
    assert chart.run().value("f") == pytest.approx(f)


@pytest.mark.parametrize(
    "rows",
    [
        "10,100,a\n20,200,b\n30,200,a\n40,100,b",
        "30,400,\n20,200,\n10,100,",
        "10,100,\n30,400,\n20,200,",
    ],
)
def test_one_series_in_any_order_and_with_remarks(tmp_path, rows):
    chart = chapter(tmp_path, f"t [mm],f [MPa],source\n{rows}", 'interpolate(s.t, table, "t", "f")')
    assert chart.run().value("f") == pytest.approx(180)


def test_a_bolt_class_with_a_decimal_comma(tmp_path):
    text = "class;f [MPa]\n4,6;240\n8,8;640\n10,9;900\n"
    bolts = chapter(tmp_path, text, 'look_up(table, **{"class": s.bolt}).f')
    assert (bolts.run().value("f"), bolts.run(bolt="10,9").value("f")) == (640, 900)
    assert read_axes(bolts, {"bolt": "8,8; 10,9"})["bolt"].tolist() == [1, 2]
    (tmp_path / "list.txt").write_text("name;bolt\nB1;10,9\n")
    assert calclib.batch(bolts, tmp_path / "list.txt").rows[0].given == {"bolt": 2}
    inputs = INPUTS.replace(",", ";").replace(".", ",")
    (tmp_path / "inputs.csv").write_text(inputs)
    assert calclib.run(tmp_path, bolt="4.6").value("f") == 240


@pytest.mark.slow
def test_a_workbook_as_large_as_a_table_of_all_rolled_shapes(tmp_path):
    """2300 shapes with 166 columns, which unpack to more than 10 MB."""
    book = openpyxl.Workbook(write_only=True)
    book.create_sheet("Readme").append(["Shapes"])
    sheet = book.create_sheet("Database")
    sheet.append(["label", *(f"c{i} [in]" for i in range(165))])
    for row in range(2300):
        sheet.append([f"W{row}", *(row + i / 4 for i in range(165))])
    book.save(tmp_path / "shapes.xlsx")
    rows = read_table(tmp_path / "shapes.xlsx")
    assert (len(rows), rows[-1]["c164 [in]"]) == (2300, "2340")
