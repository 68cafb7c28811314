// The value of the body is dropped.
class Box { init() { 5 } }
new Box()
