"""The phrases of a cut's NC lines that decide how its program is to be edited.

They stand in saved tables, so their wording must stay.
"""

IN_LINE, BY_A_VARIABLE, SHARED = "in line", "a variable sets", "another cut runs on the same"
