# To freeze bitwave into a firmware, add include("PATH/TO/bitwave/manifest.py") to its manifest.
# ruff: noqa: F821
metadata(description="Exact shortest paths in a few bits per cell", version="0.2.0")
package("bitwave", base_path="firmware")
