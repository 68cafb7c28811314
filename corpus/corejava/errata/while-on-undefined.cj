// Slide 88 does not cover a variable that is not in V.
class Main extends Object { # void main() { while unknown { () } } }
