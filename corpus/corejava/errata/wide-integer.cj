// Unspecified: the result needs more than 32 bits.
class Main extends Object { # void main() { 65536 * 65536 } }
