// Classes may come in any order, and `;` between members and classes is optional.
class B extends A { int g # }
class A extends Object { int e; int f; # }
class Main extends Object { # void main() { new B(1, 2, 3) } }
