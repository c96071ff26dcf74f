"""Writers that turn IR into other formats."""
