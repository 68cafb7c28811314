call (skip)()
