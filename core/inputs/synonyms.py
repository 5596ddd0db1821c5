"""The trade's words for our keys and choices. A hint goes by meaning: one that is followed must not change it."""

import re
from collections.abc import Iterable, Mapping
from functools import cache

from ballscrew.errors import either, misspelt

# By table: a key that only this table has, and for each key the words that others use for it.
_TABLES = {
    "application": ("stroke", {
        "stroke": "travel travel_length travel_distance travel_range max_travel stroke_length distance "
        "effective_stroke useful_stroke hub",
        "speed": "velocity max_speed max_velocity top_speed peak_speed linear_speed travel_speed feed feed_rate rapid",
        "acceleration": "accel acc max_acceleration peak_acceleration acceleration_rate",
        "deceleration": "decel dec braking max_deceleration",
        "jerk": "max_jerk jerk_limit s_curve",
        "move_time": "travel_time positioning_time index_time stroke_time",
        "ramp_time": "acceleration_time accel_time ramp",
        "dwell": "pause rest idle wait dwell_time pause_time rest_time idle_time",
        "mass": "weight payload load moving_mass moved_mass load_mass table_mass load_weight",
        "process_force": "force load thrust thrust_force axial_force axial_load external_force "
        "cutting_force machining_force",
        "orientation": "angle incline inclination slope tilt vertical horizontal mounting_position",
        "guide_friction": "friction friction_force seal_drag seal_friction guide_resistance",
        "friction_coefficient": "friction mu coefficient_of_friction friction_factor",
        "viscous_friction": "damping viscous_damping damping_coefficient viscous_drag viscous_coefficient",
        "counterweight": "counterbalance counter_mass balance_weight",
        "counterforce": "counterbalance spring_force gas_spring balancing_force",
        "normal_force": "side_force side_load lateral_force radial_force radial_load transverse_force",
        "load_factor": "fw service_factor operating_factor shock_factor application_factor",
        "life": "lifetime service_life required_life design_life min_life life_hours l10 l10h",
        "reliability": "survival_probability survival",
        "duty": "duty_cycle duty_ratio duty_factor",
        "moves": "profile motion_profile sequence segments",
        "phases": "spectrum load_spectrum load_cycle trace load_cases",
        "overtravel": "overrun excess_travel safety_travel spare_travel",
        "max_lead_error": "lead_error lead_accuracy lead_deviation pitch_error travel_variation v300",
        "max_backlash": "backlash play axial_play clearance axial_clearance lash",
        "repeatability": "repeat_accuracy repeatability_error max_repeatability",
        "min_static_safety": "static_safety static_safety_factor s0 fs",
        "max_inertia_ratio": "inertia_ratio inertia_mismatch",
        "max_utilisation": "utilisation utilization max_utilization",
        "min_rigidity": "rigidity stiffness min_stiffness axial_rigidity axial_stiffness",
        "min_natural_frequency": "natural_frequency resonance resonant_frequency eigenfrequency min_frequency",
        "temperature_rise": "delta_t warming temperature_increase",
    }),
    "application.moves": ("distance", {
        "distance": "travel stroke length displacement",
        "speed": "velocity feed feed_rate max_speed",
        "time": "duration move_time",
        "acceleration": "accel acc",
        "deceleration": "decel dec",
        "ramp_time": "acceleration_time accel_time ramp",
        "force": "process_force thrust load cutting_force external_force",
        "mass": "weight payload load",
        "dwell": "pause rest wait dwell_time",
        "hold_force": "holding_force dwell_force clamping_force",
        "repeat": "count times repetitions cycles",
    }),
    "application.phases": ("share", {
        "force": "load thrust axial_force axial_load",
        "speed": "velocity rpm",
        "share": "percent percentage time_share fraction",
        "time": "duration",
    }),
    "unit": ("screw", {
        "screw": "diameter lead pitch tpi nominal_diameter screw_diameter screw_lead screw_size ball_screw",
        "product": "maker manufacturer vendor brand supplier",
        "code": "order_code ordering_code type_code order_number",
        "max_travel": "travel",
        "ratio": "gear_ratio reduction reduction_ratio belt_ratio transmission_ratio gearing i",
        "drive_inertia": "gear_inertia gearbox_inertia coupling_inertia pulley_inertia belt_inertia",
        "drive_efficiency": "gear_efficiency gearbox_efficiency belt_efficiency",
        "ends": "end_fixity fixity end_support end_conditions bearing_arrangement mounting_method",
        "support_units": "supports support_unit end_supports bearing_blocks bearing_units pillow_blocks",
        "housing": "nut_housing nut_bracket nut_mount",
        "preload": "preload_force preload_class",
        "pretension": "prestress stretching_force stretch_force tension",
        "grade": "accuracy accuracy_grade accuracy_class tolerance_grade precision",
        "motor_series": "motor_family motor_range",
        "motor": "servo stepper motor_name motor_model",
        "brake": "holding_brake motor_brake",
    }),
    "unit.motor": ("rated_torque", {
        "max_torque": "torque peak_torque maximum_torque instantaneous_torque intermittent_torque peak_stall_torque "
        "holding_torque",
        "rated_torque": "torque continuous_torque cont_torque nominal_torque",
        "standstill_torque": "continuous_stall_torque m0",
        "rated_speed": "speed rpm nominal_speed base_speed rated_rpm rated_rotation_speed",
        "max_speed": "speed rpm maximum_speed top_speed peak_speed max_rpm max_rotation_speed",
        "inertia": "rotor_inertia motor_inertia moment_of_inertia rotor_moment_of_inertia j jm",
        "brake_torque": "brake_holding_torque holding_brake_torque static_friction_torque",
        "peak_curve": "pull_out_curve pull_out_torque pull_out torque_curve speed_torque_curve torque_speed_curve "
        "intermittent_curve curve",
        "continuous_curve": "rated_curve s1_curve nominal_curve curve",
        "max_inertia_ratio": "inertia_ratio allowable_inertia_ratio load_inertia_ratio recommended_inertia_ratio",
        "current": "rated_current phase_current",
        "voltage": "supply_voltage bus_voltage drive_voltage",
        "inductance": "phase_inductance winding_inductance",
        "mass": "weight",
        "name": "model designation part_number",
        "pilot_diameter": "spigot_diameter centering_diameter centring_diameter boss_diameter",
        "bolt_circle": "pcd bcd pitch_circle bolt_circle_diameter",
        "flange_width": "flange_size frame_size",
        "body_length": "length motor_length",
    }),
    "unit.transmission": ("pulley_diameter", {
        "ratio": "gear_ratio reduction i",
        "max_torque": "torque peak_torque acceleration_torque",
        "torsional_rigidity": "rigidity stiffness torsional_stiffness",
    }),
    "unit.datasheet": ("core_diameter", {
        "core_diameter": "root_diameter minor_diameter thread_minor_diameter root dr d2",
        "dynamic_rating": "dynamic_load dynamic_load_rating basic_dynamic_load_rating dynamic_capacity ca cdyn c",
        "static_rating": "static_load static_load_rating basic_static_load_rating static_capacity c0 c0a coa",
        "bearing_rating": "bearing_dynamic_rating bearing_load_rating",
        "speed_factor": "dn dn_value dmn dm_n dn_limit",
        "max_screw_speed": "max_speed max_rpm permissible_speed",
        "span": "unsupported_length bearing_distance bearing_span free_length",
        "drag_torque": "friction_torque idle_torque no_load_torque",
        "backlash": "play axial_play axial_clearance clearance lash",
        "lead_error": "lead_accuracy lead_deviation v300 e300",
        "nut_rigidity": "rigidity stiffness nut_stiffness k",
        "bearing_rigidity": "bearing_stiffness",
        "screw_rigidity": "screw_stiffness shaft_rigidity",
        "nut_mass": "nut_weight",
        "across_flats": "flange_width width_across_flats",
        "nut_diameter": "nut_outer_diameter body_diameter",
        "bolt_circle": "pcd bcd bolt_circle_diameter",
    }),
    "plm": ("part_number", {
        "part_number": "part_no pn item_number article_number material_number",
        "revision": "rev version issue",
        "title": "description",
        "author": "drawn_by designer created_by",
        "approved_by": "approver",
    }),
    "targets": ("secret_env", {"secret_env": "secret"}),
}  # fmt: skip
# Where the key takes the figure in another form, or the word has a second meaning.
_REMARKS = {
    "holding_torque": " That is for a stepper's holding torque, not for a servo's or its brake's.",
    **dict.fromkeys(
        ("diameter", "lead", "pitch", "tpi"), " It takes diameter x lead: '16x5', '5/8 in x 5 TPI'."
    ),
    **dict.fromkeys(("pull_out_torque", "pull_out"), " It takes pairs of speed and torque."),
}
# Real words that lie a letter or two from one of ours.
_OTHER_WORDS = (
    "min height eight width with pull push stall small feet seed break take lift line mess pass rate"
)
_CHOICES = {
    "simply supported|supported|simple|pinned|loose": "floating",
    "rigid|clamped": "fixed",
    "aluminum": "aluminium",
    "center": "centre",
    "rh|right hand(ed)?": "right",
    "lh|left hand(ed)?": "left",
    "stepp(er|ing) motor|stepping": "stepper",
    "servo ?motor": "servo",
    "inch(es)?": "in",
}


def in_our_words(choice: object) -> str:
    """
    >>> in_our_words("Fixed / Simply-Supported")
    'fixed floating'
    """
    text = " ".join(re.split(r"[\s_/–—-]+", str(choice)[:100].lower()))
    for theirs, ours in _CHOICES.items():
        text = re.sub(rf"\b({theirs})\b", ours, text)
    return text


def suggest_key(typed: str, known: Iterable[str]) -> str:
    """For an unknown key of one table: the key that is meant, the table where it belongs, or else all keys."""
    keys = list(known)
    if typed == "pretension" and "screw" in keys:
        return "This product's screw cannot be stretched. Remove the key, or choose a product with two fixed ends."
    if hint := hint_for_key(typed, {key: key for key in keys}):
        return hint
    of_a_job = (
        any(marker in keys for table, (marker, _) in _TABLES.items() if table != "targets") or "unit" in keys
    )
    homes = [
        f"[{table}]" for table, (marker, words) in _TABLES.items() if typed in words and marker not in keys
    ]
    homes = [home for home in homes if not home.endswith(("moves]", "phases]", "targets]"))]
    return (f"It is a key of {either(homes)}. " if homes and of_a_job else "") + f"Choose {either(keys)}."


def hint_for_key(typed: str, known: Mapping[str, str]) -> str:
    """A question, or nothing. `known` gives each dotted key the name to show for it."""
    within, _, word = typed.rpartition(".")
    tables: dict[str, dict[str, str]] = {}
    for key, shown in known.items():
        table, _, leaf = key.rpartition(".")
        tables.setdefault(table, {})[leaf] = shown
    of_motor = not within and word.startswith("motor_") and "unit.motor" in tables
    if of_motor and (hint := hint_for_key(word.replace("_", ".", 1), known)):
        return hint
    chosen = [keys for table, keys in tables.items() if not within or f".{table}".endswith(f".{within}")]
    for name in dict.fromkeys((word, re.sub(r"_(in_)?(mm|m|in|kg|n|kn|nm|s|ms|h|rpm|m_s2?)$", "", word))):
        for find in (_by_meaning, _by_spelling):
            if found := [keys[key] for keys in chosen for key in find(name, keys)]:
                unit = " Write the unit with the value, as in '20 in'." if name != word else ""
                return f"Did you mean {either(found)}?{_REMARKS.get(name, unit)}"
    return ""


def _by_meaning(word: str, keys: Mapping[str, str]) -> list[str]:
    def same(name: str) -> bool:
        return name.replace("_", "") == word.replace("_", "")

    return list(filter(same, keys)) or [key for name, key in _synonyms(keys) if same(name)]


def _by_spelling(word: str, keys: Mapping[str, str]) -> list[str]:
    synonyms = _synonyms(keys)
    near = misspelt(word, [*keys, *(name for name, _ in synonyms)], _real_words())
    return [key for key in keys if key in near] or [key for name, key in synonyms if name in near]


def _synonyms(keys: Mapping[str, str]) -> list[tuple[str, str]]:
    return [
        (name, key)
        for marker, words in _TABLES.values()
        if marker in keys
        for key, names in words.items()
        if key in keys
        for name in names.split()
    ]


@cache
def _real_words() -> frozenset[str]:
    text = " ".join(f"{key} {names}" for _, words in _TABLES.values() for key, names in words.items())
    return frozenset(re.split("[ _]", f"{text} {_OTHER_WORDS}"))
