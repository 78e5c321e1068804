"""The product's version. CHANGELOG.md says what each one changed."""

__version__ = "1.8.1"
