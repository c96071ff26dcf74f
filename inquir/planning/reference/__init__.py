"""The paper's two strategies, which the optimiser is measured against."""
