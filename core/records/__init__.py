"""What passes between the host and its plugins: a design, a bundle, a release."""
