- id: jldoctest
  name: jldoctest
  description: Checks the doctests in Markdown pages and Julia docstrings.
  entry: jldoctest check --cache
  language: node
  files: (\.md|\.jl|(^|/)jldoctest\.toml)$
  # A change to one file can break the examples of another.
  pass_filenames: false
