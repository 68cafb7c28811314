// Any two values of one type that is no declared class may be compared.
class Main extends Object { # void main() { () == (); () } }
