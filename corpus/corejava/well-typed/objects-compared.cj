// `Object` is not a declared class, so the rule for comparisons allows it.
class Main extends Object { # void main() { (Object o) o == o; () } }
