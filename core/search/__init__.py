"""From a job to a design: order codes, choices and their ranking."""
