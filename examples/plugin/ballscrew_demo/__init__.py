"""A fictional product and a company rule."""

from ballscrew import hookimpl


@hookimpl
def ballscrew_products():
    from ballscrew_demo.product import Demo

    return [Demo()]


@hookimpl
def ballscrew_checks(values):
    from ballscrew_demo.rules import rating_reserve

    return rating_reserve(values)
