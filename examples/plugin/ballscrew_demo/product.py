from ballscrew.sdk import Product
from ballscrew_demo.model import model
from ballscrew_demo.unit import SIZES, DemoOptions, configure


class Demo(Product):
    name = "demo"
    title = "Demo: a fictional screw with a flanged nut"
    options = DemoOptions
    example = 'screw = "30x10"'
    example_application = 'stroke = "500 mm"\nspeed = "0.3 m/s"\nmass = "40 kg"'

    def choices(self):
        return {"screw": SIZES}

    def configure(self, options, application):
        return configure(options, application)

    def model(self, unit):
        return model(unit)
