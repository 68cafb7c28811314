// `getFieldList` starts with the fields of the furthest ancestor.
class A extends Object { int a # };
class B extends A { bool b # };
class C extends B { float c # };
class Main extends Object { # void main() { new C(1, true, 0.5) } }
