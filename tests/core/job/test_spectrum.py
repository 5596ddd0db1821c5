import math

import pytest

import ballscrew
from support.jobs import assert_values

JOB = """
[application]
stroke = 1650
phases = "traces\\\\axis.csv"

[unit]
product = "aok"
screw = "32x20"
"""


def sized_with(tmp_path, table):
    (tmp_path / "traces").mkdir()
    (tmp_path / "traces" / "axis.csv").write_text(table, encoding="utf-8")
    (tmp_path / "job.toml").write_text(JOB, encoding="utf-8")
    return ballscrew.size(tmp_path / "job.toml")


@pytest.mark.parametrize(
    "table",
    [
        "force,speed,share\n2000,200 rpm,15 %\n2000,500 rpm,30 %\n1800,1500 rpm,30 %\n800,3000 rpm,25 %",
        "Axis 1\n\nForce [kN];Speed (1/min);Share [%]\n2;200;15\n2;500;30\n1,8;1.500;30\n0,8;3.000;25\n;;",
        "time\tforce\tspeed\n[s]\t[N]\t[rpm]\n3\t2000\t200\n6\t-2000\t-500\n6\t1800\t1500\n5\t800\t3000",
        "step,duration,force,speed\n,s,kN,1/min\na,3,2,200\nb,6,2,500\nc,6,1.8,1500\nd,5,0.8,3000\nSum,20,6.6,5200",
        "t,position,force,speed [rpm]\n0,1,2000,200\n3,2,2000,500\n9,3,1800,1500\n15,4,800,3000\n17.5,5,800,3000",
    ],
)
def test_the_spectrum_of_rexroths_example_in_any_form(tmp_path, table):
    sizing = sized_with(tmp_path, table)
    assert_values(sizing, mean_speed=1380, mean_load=1477)
    assert ballscrew.size(sizing.job) == sizing


def test_a_trace_of_100_000_rows(tmp_path):
    rows = (f"{i / 1000},{1000 * math.sin(i * math.pi / 500):.2f},0.5" for i in range(100_000))
    sizing = sized_with(tmp_path, "Time [s],Force [N],Speed [m/s]\n" + "\n".join(rows))
    # The mean of |sin|³ is 4 / 3π.
    assert_values(sizing, mean_speed=1500, mean_load=1000 * (4 / 3 / math.pi) ** (1 / 3))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("force,speed\n1,1", "It needs force, speed, and one of share, duration or timestamp"),
        (
            "force,speed,duration\n1,1,1\nmuch,1,1",
            "axis.csv: row 3.force: 'much' does not start with a number",
        ),
        ("force,speed,time\n1,1,1\n1,1,2", "Name it duration or timestamp"),
        ("force,speed,timestamp\n1,1,0\n1,1,2\n1,1,1", "row 4.timestamp: must be later"),
        ("force,speed,duration\n1,0,5,1", "row 2: has more cells than the header"),
        ("force;speed;duration\n1,500;1;1", "could mean 1500 or 1.5"),
        ("force,speed,share\n1,1,40 %", "the shares add up to 40 %"),
    ],
)
def test_a_bad_spectrum_is_refused_with_its_row(tmp_path, table, message):
    with pytest.raises(ballscrew.InputError, match=r"job\.toml: application\.phases") as caught:
        sized_with(tmp_path, table)
    assert message in str(caught.value)
