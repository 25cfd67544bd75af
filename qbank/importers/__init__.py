"""Import question banks from other formats as template files.

Each format has a module, listed in `registry`, that reads a file into the classes of `models`.
`template_writer` writes those as YAML.
"""
