"""The parts of `assign-sites`, which gives each qubit a site on its chip.

`needs` reads what a program asks of each chip into the types of `program`. `search` has
`planning.chips` route every chip, and `writer` writes the program again with sites and swaps.
`loops` does all that for each stretch of a program with loops.
"""
