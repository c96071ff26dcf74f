"""The operational semantics, written once. What a step does to any state is pluggable."""
