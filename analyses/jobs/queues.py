"""The broker's queues. A worker takes from them in turn, so a long one holds up no other."""

SINGLE = "traglast.single"
RESUMED = "traglast.resumed"
BATCHES = tuple(f"traglast.batch{index}" for index in range(4))
ALL = (SINGLE, RESUMED, *BATCHES)
