"""Big units and open ends: rules of a search that any algorithm can follow."""
