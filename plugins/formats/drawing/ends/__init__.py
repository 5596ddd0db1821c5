"""The drawing that goes to the lathe: both ends of the screw, enlarged, with their tolerances."""
