"""One pass a file. Most take a circuit or a program in the flat form, and give a new one."""
