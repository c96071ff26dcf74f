"""The three dialects for native MLIR: TableGen made from their definitions, and a plug-in."""
