from ballscrew.sdk import compare, derive


def rating_reserve(values):
    """Our design manual keeps the highest force within 60 % of the nut's dynamic rating."""
    if "peak_force" not in values:  # the job gives no loads, or the unit has no screw
        return []
    limit = derive("0.6 · C", "N", lambda rating: 0.6 * rating, C=values["dynamic_rating"])
    return [
        compare("rating_reserve", values["peak_force"], limit, "Choose a larger nut, or lower the force.")
    ]
