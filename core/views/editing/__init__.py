"""A job while a designer works on it in a form: what each change does to it, and what the form then shows."""
