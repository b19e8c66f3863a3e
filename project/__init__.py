import warnings

# pyHanko imports the DSA classes, which Traglast never signs with. Their warning would precede the server's output.
warnings.filterwarnings("ignore", "DSA is deprecated", module=r"pyhanko\b")
