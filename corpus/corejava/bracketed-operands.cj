// Brackets around a test or an argument only group.
class A extends Object { int n; void v # }
class Main extends Object { # void main() { (bool b) b = true; while (b) { b = false }; if ((b)) then { () } else { new A((-1), (())); () } } }
