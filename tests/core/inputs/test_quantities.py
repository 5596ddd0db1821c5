import pytest
from hypothesis import given
from hypothesis import strategies as st

from ballscrew.inputs import quantities as q

LBF, INCH = 4.4482216152605, 25.4


@pytest.mark.parametrize(
    ("typed", "kind", "expected"),
    [
        (1000, q.LENGTH, 1000),
        ("1000", q.LENGTH, 1000),
        (" 1.2 M ", q.LENGTH, 1200),
        ('32"', q.LENGTH, 812.8),
        ("32″", q.LENGTH, 812.8),
        (".5 in", q.LENGTH, 12.7),
        ("6.080 in.", q.LENGTH, 154.432),
        ("0,500 m", q.LENGTH, 500),
        ("1'000 mm", q.LENGTH, 1000),
        ("1\u00a0000,5 mm", q.LENGTH, 1000.5),
        ("1,000.5 mm", q.LENGTH, 1000.5),
        ("1.000,5 mm", q.LENGTH, 1000.5),
        ("12 µm", q.LENGTH, 0.012),
        ("0,6 m/s", q.SPEED, 0.6),
        ("36 m/min", q.SPEED, 0.6),
        ("120 mm/sec", q.SPEED, 0.12),
        ("300 ipm", q.SPEED, 0.127),
        ("5 inches per second", q.SPEED, 0.127),
        ("1500 1/min", q.ROTARY_SPEED, 1500),
        ("1500 min-1", q.ROTARY_SPEED, 1500),
        ("1500 min⁻¹", q.ROTARY_SPEED, 1500),
        ("1500/min", q.ROTARY_SPEED, 1500),
        ("1 500 U/min", q.ROTARY_SPEED, 1500),
        ("25 rev/s", q.ROTARY_SPEED, 1500),
        ("5 m/s²", q.ACCELERATION, 5),
        ("5 m/s2", q.ACCELERATION, 5),
        ("5 m/s**2", q.ACCELERATION, 5),
        ("0.5 g", q.ACCELERATION, 4.903325),
        ("500 g", q.MASS, 0.5),
        ("200 lbs", q.MASS, 90.718474),
        ("200 lbs", q.FORCE, 200 * LBF),
        ("1 020 kgf", q.FORCE, 10002.783),
        ("18 KN", q.FORCE, 18000),
        ("−200 N", q.FORCE, -200),
        ("1.4Nm", q.TORQUE, 1.4),
        ("1.4 N·m", q.TORQUE, 1.4),
        ("1.4 N.m", q.TORQUE, 1.4),
        ("250 oz-in", q.TORQUE, 250 / 16 * LBF * INCH / 1000),
        ("1 lbf-ft", q.TORQUE, 1.3558179),
        ("8 kgcm2", q.INERTIA, 8e-4),
        ("1e-3 kg*m^2", q.INERTIA, 1e-3),
        ("1 oz-in^2", q.INERTIA, 1.82900e-5),
        ("34.56e6 in", q.TRAVEL, 877.824),
        ("20,000,000 rev", q.REVOLUTIONS, 2e7),
        ("250 ms", q.TIME, 0.25),
        ("50%", q.FRACTION, 0.5),
        ("30°", q.ANGLE, 30),
        ("2 thou", q.LENGTH, 0.0508),
        ("3 krpm", q.ROTARY_SPEED, 3000),
        ("2 million in", q.TRAVEL, 50.8),
        ("1 slug-ft2", q.INERTIA, 1.3558179),
        ("0.556 (×10⁻⁴ kg·m²)", q.INERTIA, 5.56e-5),
        ("0.556 kg·m²×10⁻⁴", q.INERTIA, 5.56e-5),
        ("3 kg m2/s2", q.TORQUE, 3),
        ("2e6 kg/s²", q.STIFFNESS, 2),
        ("500 g m/s2", q.FORCE, 0.5),
        ("1 lbf/lb", q.ACCELERATION, 9.80665),
        ("02:01:00", q.NUMBER, 2),
    ],
)
def test_a_quantity_reads_as_people_type_it(typed, kind, expected):
    assert q.parse_quantity(typed, kind) == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    "typed",
    [
        *(
            "9**9**9 mm",
            "2*500 mm",
            "1 mm**9**9",
            "1000+5",
            "1/2 mm",
            "1 1 mm",
            "10 00 mm",
            "1,5,0 mm",
            "1.2.3",
        ),
        *(
            "5 kg",
            "5 furlong",
            "mm",
            "",
            "inf",
            "nan mm",
            "1e999 mm",
            "1e9 mm",
            "1" * 200,
            "__import__('os')",
        ),
        *(float("nan"), float("inf"), 10**400, True, [1], None),
    ],
)
def test_what_is_no_length_is_refused(typed):
    with pytest.raises(ValueError, match=r"\.$"):
        q.parse_quantity(typed, q.LENGTH)


def test_an_ambiguous_number_gets_both_readings():
    with pytest.raises(ValueError, match=r"1500 mm or 1\.5 mm"):
        q.parse_quantity("1,500 mm", q.LENGTH)


@given(st.integers(1, 99_999), st.integers(1, 99), st.sampled_from([" .", " ,", ",.", ".,", "'.", "\u202f,"]))
def test_every_local_spelling_gives_the_same_number(whole, cents, marks):
    typed = f"{whole:,}".replace(",", marks[0]) + f"{marks[1]}{cents:02} mm"
    assert q.parse_quantity(typed, q.LENGTH) == pytest.approx(whole + cents / 100)


@given(st.text("0123456789.,-+e */^²'\"minskg%", max_size=14))
def test_any_text_gives_a_bounded_number_or_a_value_error(typed):
    try:
        number = q.parse_quantity(typed, q.SPEED)
    except ValueError as error:
        assert repr(typed) in str(error)
    else:
        assert abs(number) <= q.SPEED.largest


@pytest.fixture(scope="module")
def pint_units():
    import pint

    return pint.UnitRegistry()


@pytest.mark.parametrize(
    ("typed", "kind", "in_pint"),
    [
        ("0.0109 oz-in-sec^2", q.INERTIA, "0.0109 ozf*inch*s**2"),
        ("0.002 lb-in-s^2", q.INERTIA, "0.002 lbf*inch*s**2"),
        ("0.002 in·lbf·s²", q.INERTIA, "0.002 lbf*inch*s**2"),
        ("2 lb-in²", q.INERTIA, "2 lb*inch**2"),
        ("0.3 kg·cm·s²", q.INERTIA, "0.3 kgf*cm*s**2"),
        ("0.3 gf.cm.s2", q.INERTIA, "0.3 gf*cm*s**2"),
        ("0.3 Nms²", q.INERTIA, "0.3 N*m*s**2"),
        ("480 gcm²", q.INERTIA, "480 g*cm**2"),
        ("480 g.cm2", q.INERTIA, "480 g*cm**2"),
        ("0.556×10⁻⁴ kg·m²", q.INERTIA, "0.556e-4 kg*m**2"),
        ("0,556 x 10^-4 kgm2", q.INERTIA, "0.556e-4 kg*m**2"),
        ("0.556x10-4 kg・m2", q.INERTIA, "0.556e-4 kg*m**2"),
        ("0.556 10⁻⁴ kg m²", q.INERTIA, "0.556e-4 kg*m**2"),
        ("12.6 Kg.cm", q.TORQUE, "12.6 kgf*cm"),
        ("900 g-cm", q.TORQUE, "900 gf*cm"),
        ("450 mNm", q.TORQUE, "0.45 N*m"),
        ("450 mN·m", q.TORQUE, "0.45 N*m"),
        ("45 Ncm", q.TORQUE, "0.45 N*m"),
        ("3 ft-lbs", q.TORQUE, "3 lbf*ft"),
        ("1.2 MN", q.FORCE, "1200 kN"),
        ("50 msec", q.TIME, "0.05 s"),
        ("314 rad/s", q.ROTARY_SPEED, "314 rad/s"),
        ("1800 deg/s", q.ROTARY_SPEED, "1800 deg/s"),
        ("5 years", q.HOURS, "5 year"),
        ("18 months", q.HOURS, "1.5 year"),
        ("200 d", q.HOURS, "200 day"),
        ("2000 in/s³", q.JERK, "2000 inch/s**3"),
        ("5 g/s", q.JERK, "5 standard_gravity/s"),
        ("30 kgf/µm", q.STIFFNESS, "30 kgf/um"),
        ("1.5e6 lb/in", q.STIFFNESS, "1.5e6 lbf/inch"),
        ("300 MN/m", q.STIFFNESS, "300 MN/m"),
        ("0.05 kHz", q.FREQUENCY, "50 Hz"),
        ("2800 mA", q.CURRENT, "2.8 A"),
        ("48 VDC", q.VOLTAGE, "48 V"),
        ("0.004 H", q.INDUCTANCE, "4 mH"),
        ("9 °F", q.TEMPERATURE_RISE, "5 K"),
        ("2 mi", q.TRAVEL, "2 mile"),
    ],
)
def test_what_data_sheets_print_agrees_with_pint(typed, kind, in_pint, pint_units):
    expected = pint_units(in_pint).to(kind.unit).magnitude
    assert q.parse_quantity(typed, kind) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("typed", "kind", "expected"),
    [
        ("2:1", q.NUMBER, 2),
        ("i = 1,5 : 1", q.NUMBER, 1.5),
        ("10⁷ rev", q.REVOLUTIONS, 1e7),
        ("3*10^6 rev", q.REVOLUTIONS, 3e6),
        ("314.159265 rad/s", q.FREQUENCY, 50),
        ("5 years", q.YEARS, 5),
    ],
)
def test_ratios_and_powers_of_ten(typed, kind, expected):
    assert q.parse_quantity(typed, kind) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("typed", "kind"),
    [
        ("1:2", q.NUMBER),  # some makers mean a reduction by it
        ("±100 mm", q.LENGTH),  # a stroke of 200
        ("5 MNm", q.TORQUE),
        ("5 mN", q.FORCE),
        ("2 kgf·cm²", q.INERTIA),  # GD², four times the inertia
        ("2 kg·cm", q.INERTIA),
        ("2 kg·cm²", q.TORQUE),
        ("50 Hz", q.ROTARY_SPEED),
        ("0.5x104 kg*m^2", q.INERTIA),
        ("30 deg", q.REVOLUTIONS),
    ],
)
def test_what_reads_two_ways_is_refused(typed, kind):
    with pytest.raises(ValueError, match=r"\.$"):
        q.parse_quantity(typed, kind)
