// A class with no init runs skip.
class Bare {}
new Bare()
