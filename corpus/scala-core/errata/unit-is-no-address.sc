// Unit is a type, but only an address can be stored.
class Box { var it: Unit }
new Box().it := skip
