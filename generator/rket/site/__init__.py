"""The static site: page contexts, Jinja2 templates, the search index and the mkdocs call."""
