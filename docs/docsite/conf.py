"""Sphinx's settings for make docs, which runs in an installed copy of the collection."""

project = html_title = "mediaops.kaltura"
extensions = ["myst_parser", "sphinx_antsibull_ext"]
include_patterns = ["*.rst", "*.md", "docs/*.md", "reference/*.rst"]
myst_heading_anchors = 3
# The module pages refer to Ansible's own manual, which the build does not fetch. Pygments knows no CSV.
suppress_warnings = ["ref.ref", "misc.highlighting_failure"]

html_theme = "sphinx_ansible_theme"
html_theme_options = {"topbar_links": {}, "navigation_depth": 2}
html_show_copyright = html_show_sphinx = html_copy_source = False
pygments_style = "ansible"
